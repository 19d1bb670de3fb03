import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { CompileSetup, PageJob } from '../mdx/job';
import { isInFolder } from '../site/files';
import type { Site } from '../site/load-site';
import type { LoadedPage } from '../site/source';
import { blobPath } from '../store/open';
import { buildSiteData, buildVersionData } from '../theme/api/data';
import { fileStamp } from '../util/file-stamp';
import { groupBy } from '../util/group-by';
import { shortHash } from '../util/hash';
import { areStampsCurrent, BuildCache } from './cache';
import type { BuiltPage } from './compile-job';
import { FilePlaces } from './files/file-places';
import { compileAll } from './pool';

export interface PageWithBuild extends LoadedPage {
  built: BuiltPage;
}

/** Of the classic theme, only the site's own additions run at build time. */
function buildTimeThemeFiles({ folder, themeFiles }: Site, theme: string): CompileSetup['themeFiles'] {
  const isOwn = (path: string): boolean => isInFolder(path, join(folder, 'src/theme'));
  const { MDXComponents = [] } = themeFiles;
  const own = Object.entries(themeFiles).filter(([, layers]) => layers.every(isOwn));
  const added = MDXComponents.filter((path) => !isInFolder(path, theme));
  return { ...Object.fromEntries(own), ...(added.length > 0 && { MDXComponents: added }) };
}

export function createCompileSetup(site: Site, scratch: string): CompileSetup {
  const { folder, settings, localeSites, pages, config } = site;
  const { classic } = config.themeChoice;
  const pageUrls: CompileSetup['pageUrls'] = Object.fromEntries(localeSites.map(({ locale }) => [locale, {}]));
  for (const { page, source, draft } of pages) {
    const urls = pageUrls[page.locale];
    for (const path of [source.path, source.original])
      if (urls && path && !draft) urls[path.normalize('NFC')] = page.url;
  }
  // A round trip through JSON drops the functions that a config may hold, which no worker or browser can be sent.
  const sites = Object.fromEntries(
    localeSites.map((localeSite) => [
      localeSite.locale,
      JSON.parse(JSON.stringify(buildSiteData(settings, localeSites, localeSite))),
    ]),
  );
  const rootsByLocale = Object.fromEntries(
    [...groupBy(pages, ({ page }) => page.locale)].map(([locale, own]) => [
      locale,
      [...new Map(own.map(({ source: { roots } }) => [roots.join(), roots])).values()],
    ]),
  );
  return {
    folder,
    sites,
    pageUrls,
    rootsByLocale,
    scratch,
    themeFiles: classic ? buildTimeThemeFiles(site, classic.theme) : site.themeFiles,
    classicNames: classic && [...Object.keys(site.themeFiles), 'SearchBar'],
    bundler: site.plugins.bundler,
    idealImages: config.content.idealImages ?? false,
    contentFolders: new FilePlaces(site).folders,
  };
}

export function createPageJob({ page, source }: LoadedPage, site: Site): PageJob {
  const instance = site.localeSites
    .find(({ locale }) => locale === page.locale)
    ?.instances.find(({ id }) => id === page.doc?.instance);
  const dataOf = (version = instance?.versions[0]) => instance && version && buildVersionData(instance.id, version);
  return {
    page: JSON.parse(JSON.stringify(page)),
    source,
    version: dataOf(instance?.versions.find(({ name }) => name === page.doc?.version)),
    latestVersion: dataOf(instance?.versions.find(({ isLast }) => isLast)),
  };
}

function listBlobs(store: string): Set<string> {
  const folder = blobPath(store, '');
  return new Set(existsSync(folder) ? readdirSync(folder) : []);
}

export interface CompilePagesOptions {
  site: Site;
  setup: CompileSetup;
  key: string;
  store: string;
  /** Saving a cache drops the entries that were not used, so each list of pages needs a cache of its own. */
  cacheName?: string;
  onProgress(done: number, total: number): void;
}

/** Compiles each page whose source, imports, files or link targets have changed since the last build. */
export async function compilePages({
  site,
  setup,
  key,
  store,
  cacheName = 'pages',
  onProgress,
}: CompilePagesOptions): Promise<{ pages: PageWithBuild[]; compiled: number }> {
  const cache = new BuildCache<BuiltPage>(store, cacheName);
  const blobs = listBlobs(store);
  // Many pages use the same image or partial, so each file is checked on disk only once.
  const stampsNow = new Map<string, string>();
  const stampNow = (path: string): string => {
    const stamp = stampsNow.get(path) ?? fileStamp(path);
    stampsNow.set(path, stamp);
    return stamp;
  };
  const work = site.pages.map((loaded) => {
    const job = createPageJob(loaded, site);
    const urls = setup.pageUrls[job.page.locale] ?? {};
    const isCurrent = ({ stamps, linkedUrls: linked, body, sections }: BuiltPage): boolean =>
      areStampsCurrent(stamps, stampNow) &&
      Object.entries(linked).every(([path, url]) => (urls[path] ?? null) === url) &&
      blobs.has(body) &&
      blobs.has(sections);
    const jobKey = shortHash(key, JSON.stringify(job));
    return { loaded, job, jobKey, built: cache.get(jobKey, isCurrent) };
  });

  const stale = work.filter(({ built }) => !built);
  const results = await compileAll({
    jobs: stale.map(({ job }) => job),
    setup,
    config: site.config,
    store,
    onProgress: (done) => onProgress(done, stale.length),
  });
  for (const [at, item] of stale.entries()) {
    item.built = results[at];
    // A failed page is not cached unless it is a draft: the fix, such as installing a package, may change none of its
    // recorded dependencies.
    if (item.built && (item.loaded.draft || item.built.diagnostics.every(({ level }) => level !== 'error')))
      cache.set(item.jobKey, item.built);
  }
  cache.save();
  return {
    pages: work.flatMap(({ loaded, built }) => (built ? [{ ...loaded, built }] : [])),
    compiled: stale.filter(({ loaded }) => !loaded.draft).length,
  };
}
