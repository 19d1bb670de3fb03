import { encodePath, linkTarget, withBaseUrl } from '../site/urls';
import { messageOf } from '../user-error';
import { ContentFault } from './content-fault';
import type { CompiledPage, PageJob } from './job';
import type { ContentNote } from './markdown-file';
import { PageRenderer, type Rendering } from './page-renderer';
import { gatesOfEntries, stylesheetPath, usesAmong } from './page-usage';
import { factsOf, urlsIn } from './render/facts';
import { partsOf } from './render/parts';
import { settledRendering } from './settle';
import type { Workbench } from './workbench';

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
  const renderer = new PageRenderer(job, bench);
  const faults: ContentNote[] = [];
  let rendering: Rendering | undefined;
  try {
    rendering = await settledRendering(renderer);
  } catch (error) {
    faults.push(noteOf(error, page.source));
  }

  const { parsed, modules, lookedUp, findings } = renderer;
  const facts = rendering?.facts ?? factsOf([], new Set());
  const parts = partsOf(rendering?.nodes ?? []);
  const { baseUrl } = bench.config;
  const styled = [...modules].filter(({ style }) => style?.css);
  const styles = Object.fromEntries(styled.map((module) => [stylesheetPath(baseUrl, module), module.style?.css ?? '']));
  const entries = gatesOfEntries(parts).map((entry) => ({
    ...entry,
    code: rendering?.host.entries.get(entry.name) ?? '',
  }));
  const image = parsed?.findings.image ?? page.frontMatter.image;
  const fromBase = <T extends { url: string }>(use: T): T => ({ ...use, url: withBaseUrl(use.url, baseUrl) });
  const isWhole = rendering?.host.faults.every(({ level }) => level !== 'error');
  const urls = [
    ...facts.urls.flatMap((use) => (facts.slots.length > 0 && use.url.startsWith('/') ? [use, fromBase(use)] : [use])),
    ...styled.flatMap(({ style }) => style?.urls ?? []).map((url) => ({ url })),
    ...entries.flatMap(({ code, gates }) => urlsIn(code).flatMap((url) => [{ url, gates }, fromBase({ url, gates })])),
    ...(typeof image === 'string' ? [{ url: withBaseUrl(image, baseUrl) }] : []),
    // A draft may not even parse, and the files that it names must stay shut all the same.
    ...(isWhole ? [] : urlsIn(source.content).map((url) => fromBase({ url: url.trim() }))),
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
      image: parsed?.findings.image,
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
