import type { ElementContent, RootContent } from 'hast';
import { isPattern } from '../site/route-pattern';
import { encodePath, linkTarget, withBaseUrl } from '../site/urls';
import { docData } from '../theme/api/data';
import { type PageContext, whileBuilding } from '../theme/api/page-context';
import { markedElement } from '../theme/content/marks';
import { messageOf } from '../user-error';
import type { TocEntry } from './body';
import { ContentFault } from './content-fault';
import { colouredLines } from './highlight';
import type { CompiledPage, PageJob } from './job';
import type { ContentNote, Findings, ParsedFile } from './markdown-file';
import { isHeader, writtenToc } from './module-code';
import type { ModuleSource } from './modules/source';
import { PageHost } from './page-host';
import { gatesOfEntries, stylesheetPath, usesAmong } from './page-usage';
import { BlockRenderer } from './render/blocks';
import { type Facts, factsOf, urlsIn } from './render/facts';
import { gateFootnotes } from './render/footnotes';
import { declaredNames, hasLayout } from './render/header';
import { partsOf } from './render/parts';
import type { Workbench } from './workbench';

interface Rendering {
  nodes: ElementContent[];
  facts: Facts;
  host: PageHost;
}

function blocksOf({ tree, findings }: ParsedFile, { page }: PageJob): RootContent[] {
  // A post's title is drawn above its date and authors, and not in its text.
  const title =
    page.post &&
    findings.contentTitle !== undefined &&
    tree.children.find((node) => node.type === 'element' && node.tagName === 'h1');
  const blocks = tree.children.filter((node) => !isHeader(node) && node !== title);
  // A page's own layout wraps all of it, so it cannot be rendered block by block.
  return hasLayout(tree.children)
    ? [{ type: 'mdxJsxFlowElement', name: null, attributes: [], children: blocks as ElementContent[] }]
    : blocks;
}

async function renderPage(
  job: PageJob,
  parsed: ParsedFile,
  toc: TocEntry[],
  modules: Set<ModuleSource>,
  bench: Workbench,
): Promise<Rendering> {
  const { page, version, latestVersion } = job;
  const site = bench.setup.sites[page.locale];
  if (!site) throw new Error(`The build knows no language "${page.locale}"`);
  const doc = docData(page, toc, parsed.findings.contentTitle);
  const context: PageContext = {
    site,
    pathname: page.url,
    doc,
    version,
    latestVersion,
    route: page.route && { ...page.route, params: isPattern(page.route) ? undefined : {} },
    overrides: {},
    colour: colouredLines,
  };
  const host = new PageHost(bench, job, parsed, { ...doc }, context);

  const restore = whileBuilding(context);
  try {
    const blocks = blocksOf(parsed, job);
    // An import must resolve even where nothing uses it.
    const exported = parsed.tree.children.some(isHeader) ? await host.exportsWith([]) : {};
    const rendered = await new BlockRenderer(host).render(blocks);
    const { cutAtLine } = job.source;
    const cut = cutAtLine
      ? blocks.findIndex((block) => (parsed.lineInFile(block.position?.start.line) ?? 0) > cutAtLine)
      : -1;
    if (cut >= 0) rendered.splice(cut, 0, [markedElement({ kind: 'cut' })]);
    const nodes = rendered.flat();
    gateFootnotes(nodes);
    const facts = factsOf(nodes, new Set(allFindings(parsed, modules).flatMap(({ headingIds }) => headingIds)));
    if (declaredNames(parsed.tree.children).has('toc') && Array.isArray(exported.toc)) facts.toc = exported.toc;
    return { nodes, facts, host };
  } finally {
    restore();
  }
}

function allFindings(parsed: ParsedFile | undefined, modules: Set<ModuleSource>): Findings[] {
  return [parsed, ...modules].flatMap((source) => source?.findings ?? []);
}

/** A page that reads its `toc` is rendered again with the headings that all of its readers really see. */
async function renderWithToc(
  job: PageJob,
  parsed: ParsedFile,
  modules: Set<ModuleSource>,
  bench: Workbench,
): Promise<Rendering> {
  const written = writtenToc(parsed.tree);
  const first = await renderPage(job, parsed, written, modules, bench);
  const open = first.facts.toc.filter(({ gates }) => !gates);
  const readsToc = [job.source.content, ...[...modules].map(({ code }) => code)].some((text) => /\btoc\b/.test(text));
  return readsToc && JSON.stringify(open) !== JSON.stringify(written)
    ? renderPage(job, parsed, open, modules, bench)
    : first;
}

function noteOf(error: unknown, file: string): ContentNote {
  if (error instanceof ContentFault)
    return { level: 'error', file, line: 1, ...error.at, cause: error.message, remedy: error.remedy };
  return {
    level: 'error',
    file,
    line: 1,
    cause: `This page fails while it loads: ${messageOf(error)}`,
    remedy: 'Mend its imports and exports.',
  };
}

/** Compiles one page. It never throws: what goes wrong is among the result's faults. */
export async function compilePage(job: PageJob, bench: Workbench): Promise<CompiledPage> {
  const { page, source } = job;
  const scope = { owner: source.owner, roots: source.roots, locale: page.locale };
  const modules = new Set<ModuleSource>();
  const lookedUp = new Set<string>();
  bench.watcher = { scope, onUse: (module) => modules.add(module), onLookup: (path) => lookedUp.add(path) };

  const faults: ContentNote[] = [];
  let parsed: ParsedFile | undefined;
  let rendering: Rendering | undefined;
  try {
    parsed = await bench.markdown.parse(
      source.path,
      { ...source, frontMatter: source.generated ? { mdx: { format: 'mdx' } } : page.frontMatter },
      bench.markdownScope(scope),
    );
    rendering = await renderWithToc(job, parsed, modules, bench);
  } catch (error) {
    faults.push(noteOf(error, page.source));
  }

  const facts = rendering?.facts ?? factsOf([], new Set());
  const parts = partsOf(rendering?.nodes ?? []);
  const findings = allFindings(parsed, modules);
  const { baseUrl } = bench.config;
  const styled = [...modules].filter(({ style }) => style?.css);
  const styles = Object.fromEntries(styled.map((module) => [stylesheetPath(baseUrl, module), module.style?.css ?? '']));
  const entries = gatesOfEntries(parts).map((entry) => ({
    ...entry,
    code: rendering?.host.entries.get(entry.name) ?? '',
  }));
  const { image } = page.frontMatter;
  const fromBase = <T extends { url: string }>(use: T): T => ({ ...use, url: withBaseUrl(use.url, baseUrl) });
  const isWhole = rendering?.host.faults.every(({ level }) => level !== 'error');
  const urls = [
    ...facts.urls.flatMap((use) => (facts.slots.length > 0 && use.url.startsWith('/') ? [use, fromBase(use)] : [use])),
    ...styled.flatMap(({ style }) => style?.urls ?? []).map((url) => ({ url })),
    ...entries.flatMap(({ code, gates }) => urlsIn(code).flatMap((url) => [{ url, gates }, fromBase({ url, gates })])),
    ...(typeof image === 'string' ? [{ url: withBaseUrl(image, baseUrl) }] : []),
    // A draft may not even parse, and the files that it names must stay shut all the same.
    ...(isWhole ? [] : urlsIn(source.content).map((url) => fromBase({ url }))),
  ];
  const style = bench.setup.sites[page.locale]?.siteConfig ?? bench.config;
  const written = new Map(
    findings.flatMap(({ links }) => links).map((link) => [linkTarget(link.url, page.url, style), link]),
  );

  return {
    body: {
      parts,
      toc: facts.toc,
      head: facts.head,
      stylesheets: Object.keys(styles).map(encodePath),
      contentTitle: parsed?.findings.contentTitle,
    },
    sections: facts.sections,
    excerpt: facts.excerpt,
    anchors: facts.anchors,
    blockRoles: [...new Set(facts.blockRoles)],
    slots: facts.slots,
    links: facts.links
      .filter(({ href }) => !/^([a-z][\w+.-]*:|\/\/)/i.test(href))
      .map((link) => ({
        ...link,
        file: written.get(link.href)?.file ?? page.source,
        line: written.get(link.href)?.line,
      })),
    uses: usesAmong(urls, page.url, bench),
    styles,
    entries,
    faults: [...faults, ...findings.flatMap((found) => found.faults), ...(rendering?.host.faults ?? [])],
    dependencies: {
      files: [
        ...new Set([
          ...lookedUp,
          ...findings.flatMap(({ files }) => files),
          ...[...modules].flatMap(({ inputs }) => inputs),
        ]),
      ],
      linkedFiles: [...new Set(findings.flatMap(({ linkedFiles }) => linkedFiles))],
    },
  };
}
