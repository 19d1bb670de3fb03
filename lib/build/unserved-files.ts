import { posix } from 'node:path';
import type { Site } from '../site/load-site';
import type { LoadedPage } from '../site/source';
import { safeDecode } from '../site/urls';
import { CONTENT_OVERRIDES } from '../theme/api/overrides';
import { type Compiling, compilePages } from './compile-pages';
import type { FileTable } from './file-table';

const RUNS_CODE = /^\s*export\s|^\s*import\s(?!\w+ from ['"]@theme\/Tab(?:s|Item)['"];?\s*$)|=\s*\{|require\(/m;

/** Words survive every way of escaping an address, where its signs and spaces do not. */
function wordsIn(text: string): string[] {
  return (
    text
      .replace(/(?:%[\da-f]{2})+/gi, safeDecode)
      .normalize('NFC')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** Whether the site's own code takes part in every doc of an instance, and so may give it any address. */
function rewritesDocs({ config, themeFiles }: Site, instance: string | undefined): boolean {
  const options = config.content.docs.find(({ id }) => id === instance);
  const plugins = [
    options?.beforeDefaultRemarkPlugins,
    options?.remarkPlugins,
    options?.beforeDefaultRehypePlugins,
    options?.rehypePlugins,
    options?.recmaPlugins,
  ];
  return (
    plugins.some((list) => list?.length) ||
    config.markdown.preprocessor !== undefined ||
    CONTENT_OVERRIDES.some((name) => themeFiles[name])
  );
}

/** The unserved docs that may use one of some files: those that spell its name, and those whose code could make it up. */
function possibleUsers(site: Site, urls: readonly string[]): LoadedPage[] {
  const names = urls.map((url) => wordsIn(posix.basename(url.replace(/\/index\.html$/, ''))));
  const oncePerFile = new Map(site.unserved.toReversed().map((loaded) => [loaded.source.path, loaded]));
  return [...oncePerFile.values()].filter(({ page, source }) => {
    if (rewritesDocs(site, page.doc?.instance) || RUNS_CODE.test(source.content)) return true;
    const words = new Set(wordsIn(`${source.content} ${page.frontMatter.image ?? ''}`));
    return names.some((name) => name.every((word) => words.has(word)));
  });
}

/** Shuts the static files that only versions which are not served use. Their faults are not reported. */
export async function shutUnservedFiles(
  { site, ...compiling }: Omit<Compiling, 'onProgress'>,
  files: FileTable,
): Promise<void> {
  const unused = site.unserved.length > 0 ? files.unused : [];
  if (unused.length === 0) return;
  const { pages } = await compilePages({
    ...compiling,
    site: { ...site, pages: possibleUsers(site, unused) },
    cacheName: 'unserved',
    onProgress: () => undefined,
  });
  for (const { built } of pages) for (const { url } of built.uses) files.use(url, undefined);
}
