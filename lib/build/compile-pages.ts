import { existsSync, readdirSync } from 'node:fs';
import { shortHash } from '../hash';
import type { CompileSetup, PageJob } from '../mdx/job';
import type { Site } from '../site/load-site';
import type { LoadedPage } from '../site/source';
import { blobPath } from '../store/open';
import { siteData, versionData } from '../theme/api/data';
import { areCurrent, BuildCache, stampOf } from './cache';
import type { BuiltPage } from './compile-job';
import { compileAll } from './pool';

export interface Compiled extends LoadedPage {
  built: BuiltPage;
}

export function compileSetup({ folder, settings, editions, pages, themeFiles }: Site): CompileSetup {
  const pageUrls: CompileSetup['pageUrls'] = Object.fromEntries(editions.map(({ locale }) => [locale, {}]));
  for (const { page, source, draft } of pages) {
    const urls = pageUrls[page.locale];
    for (const path of [source.path, source.original])
      if (urls && path && !draft) urls[path.normalize('NFC')] = page.url;
  }
  // A round trip through JSON drops the functions that a config may hold, which no worker or browser can be sent.
  const sites = Object.fromEntries(
    editions.map((edition) => [edition.locale, JSON.parse(JSON.stringify(siteData(settings, editions, edition)))]),
  );
  return { folder, sites, pageUrls, themeFiles };
}

function jobFor({ page, source }: LoadedPage, site: Site): PageJob {
  const instance = site.editions
    .find(({ locale }) => locale === page.locale)
    ?.instances.find(({ id }) => id === page.doc?.instance);
  const dataOf = (version = instance?.versions[0]) => instance && version && versionData(instance.id, version);
  return {
    page: JSON.parse(JSON.stringify(page)),
    source,
    version: dataOf(instance?.versions.find(({ name }) => name === page.doc?.version)),
    latestVersion: dataOf(instance?.versions.find(({ isLast }) => isLast)),
  };
}

function blobsIn(store: string): Set<string> {
  const folder = blobPath(store, '');
  return new Set(existsSync(folder) ? readdirSync(folder) : []);
}

export interface Compiling {
  site: Site;
  setup: CompileSetup;
  key: string;
  store: string;
  /** A cache keeps only what its last use asked for, so each list of pages has its own. */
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
}: Compiling): Promise<{ pages: Compiled[]; compiled: number }> {
  const cache = new BuildCache<BuiltPage>(store, cacheName);
  const blobs = blobsIn(store);
  // Many pages read the same picture or partial.
  const stampsNow = new Map<string, string>();
  const stampNow = (path: string): string => {
    const stamp = stampsNow.get(path) ?? stampOf(path);
    stampsNow.set(path, stamp);
    return stamp;
  };
  const work = site.pages.map((loaded) => {
    const job = jobFor(loaded, site);
    const urls = setup.pageUrls[job.page.locale] ?? {};
    const isCurrent = ({ stamps, linked, body, sections }: BuiltPage): boolean =>
      areCurrent(stamps, stampNow) &&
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
    // A failure may be mended by something that the page never got to ask for, such as a package.
    if (item.built && (item.loaded.draft || item.built.faults.every(({ level }) => level !== 'error')))
      cache.set(item.jobKey, item.built);
  }
  cache.save();
  return {
    pages: work.flatMap(({ loaded, built }) => (built ? [{ ...loaded, built }] : [])),
    compiled: stale.filter(({ loaded }) => !loaded.draft).length,
  };
}
