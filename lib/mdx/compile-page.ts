import { ContentError } from '../model/content-error';
import { encodePath, resolveLinkHref, safeDecode, withBaseUrl } from '../model/urls';
import { posixRelative } from '../site/files';
import { errorMessage } from '../util/user-error';
import { restrictBorrowedBlocks } from './borrowed-blocks';
import { toElementTree, withTitleHeader } from './classic/to-tree';
import type { CompileContext } from './compile-context';
import { guessUrls, urlsInPageCode } from './find-urls';
import type { CompiledPage, PageJob } from './job';
import type { ContentDiagnostic } from './markdown-file';
import { PageRenderer, type RenderResult } from './page-renderer';
import { findBorrowedFiles, liveEntryConditions, moduleUses, resolveFileUses } from './page-usage';
import { collectPageFacts } from './render/facts';
import { treeToParts } from './render/parts';
import { renderFinal } from './render-final';

/** A fence with `live`, as written or as compiled, or the playground used as a component. */
const LIVE_CODE =
  /^[ \t>]*(```|~~~).* live\b|\blive: true|<CodeBlock\b[^>]* live\b|@theme\/(Playground|LiveCodeBlock)/m;

function errorToDiagnostic(error: unknown, file: string): ContentDiagnostic {
  if (error instanceof ContentError)
    return { level: 'error', file, line: 1, ...error.at, cause: error.message, remedy: error.remedy };
  return {
    level: 'error',
    file,
    line: 1,
    cause: `This page fails while it loads: ${errorMessage(error)}`,
    remedy: 'Fix its imports and exports.',
  };
}

/** Compiles one page. It never throws: errors are returned in the result's diagnostics. */
export async function compilePage(job: PageJob, compileContext: CompileContext): Promise<CompiledPage> {
  const { page, source } = job;
  const renderer = new PageRenderer(job, compileContext);
  const diagnostics: ContentDiagnostic[] = [];
  let rendering: RenderResult | undefined;
  try {
    rendering = restrictBorrowedBlocks(await renderFinal(renderer), renderer.headingIds);
  } catch (error) {
    diagnostics.push(errorToDiagnostic(error, page.source));
  }

  const { parsed, modules, lookedUpPaths: lookedUp, findings } = renderer;
  const facts = rendering?.facts ?? collectPageFacts([], new Set());
  const parts = treeToParts(rendering?.nodes ?? []);
  const tree = compileContext.setup.classicNames && toElementTree(rendering?.nodes ?? []);
  const { baseUrl } = compileContext.config;
  const imported = moduleUses(modules, rendering, compileContext);
  const entries = liveEntryConditions(parts).map((entry) => ({
    ...entry,
    code: rendering?.host.entries.get(entry.name) ?? '',
  }));
  const image = parsed?.findings.image ?? page.frontMatter.image;
  const withBase = <T extends { url: string }>(use: T): T => ({ ...use, url: withBaseUrl(use.url, baseUrl) });
  const renderedWithoutErrors = rendering?.host.diagnostics.every(({ level }) => level !== 'error');
  const urls = [
    ...facts.urls.flatMap((use) => (facts.slots.length > 0 && use.url.startsWith('/') ? [use, withBase(use)] : [use])),
    ...imported.urls,
    ...entries.flatMap(({ code, conditions }) =>
      urlsInPageCode(code).flatMap((found) => [{ ...found, conditions }, withBase({ ...found, conditions })]),
    ),
    ...(typeof image === 'string' ? [withBase({ url: image, evidence: 'certain' as const })] : []),
    ...guessUrls(JSON.stringify(page.frontMatter, null, 1)).map(withBase),
    // A draft may fail to compile, so its source is searched for URLs. Otherwise the static files that it uses would
    // look unused and be served.
    ...(renderedWithoutErrors ? [] : guessUrls(source.content).map(withBase)),
  ];
  const urlSettings = compileContext.setup.sites[page.locale]?.siteConfig ?? compileContext.config;
  const sourceLinks = new Map(
    findings
      .flatMap(({ links }) => links)
      .map((link) => [safeDecode(resolveLinkHref(link.url, page.url, urlSettings)), link]),
  );

  return {
    body: {
      parts,
      tree: tree && parsed?.findings.contentTitle !== undefined ? withTitleHeader(tree) : tree,
      toc: facts.toc,
      head: facts.head,
      stylesheets: imported.stylesheets.map(({ url, conditions }) => ({ href: encodePath(url), conditions })),
      contentTitle: parsed?.findings.contentTitle,
      image: parsed?.findings.image,
    },
    sections: facts.sections,
    excerpt: facts.excerpt,
    anchors: facts.anchors,
    blockRoles: [...new Set(facts.blockRoles)],
    slots: facts.slots,
    runsCode:
      (tree &&
        LIVE_CODE.test(
          [source.content, ...[...modules].filter(({ isPackage }) => !isPackage).map(({ code }) => code)].join(),
        )) ||
      undefined,
    links: facts.links
      .filter(({ href }) => !/^([a-z][\w+.-]*:|\/\/)/i.test(href))
      .map((link) => ({
        ...link,
        file: sourceLinks.get(safeDecode(link.href))?.file ?? page.source,
        line: sourceLinks.get(safeDecode(link.href))?.line,
      })),
    fileUses: resolveFileUses(urls, page.url, compileContext),
    styles: imported.stylesheets,
    classes: facts.classes,
    utilities: [...modules].flatMap(({ style }) => style?.utilities ?? []),
    imports: [...modules]
      .filter(({ path, isPackage, isUrl, style }) => !isPackage && !isUrl && !style && !path.includes('node_modules'))
      .map(({ path }) => posixRelative(compileContext.setup.folder, path)),
    borrowed: findBorrowedFiles(parts, imported.stylesheets),
    entries,
    diagnostics: [
      ...diagnostics,
      ...findings.flatMap((found) => found.diagnostics),
      ...(rendering?.host.diagnostics ?? []),
    ],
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
