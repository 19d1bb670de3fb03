import type { Place } from '../access/place';
import type { Manifest, StoredPage } from './manifest';
import { listPlaceRows, type PlaceRow } from './place-rows';
import { isPattern } from './route-pattern';
import { routeKey } from './urls';

/** The docs of one version in one language. A page is named by its number, which is its index in the manifest. */
interface DocsCatalog {
  ids: string[];
  /** The page of each id. */
  pages: number[];
  /** The docs whose slug is `/`. */
  roots: number[];
  tagUrls: string[];
}

/** What is needed to find a page without reading all of them. */
export interface Catalog {
  /** By page number. It is empty for a plugin's route that matches more than one URL. */
  routeKeys: string[];
  /** By `scopeKey`. */
  docs: Record<string, DocsCatalog>;
  posts: number[];
  /** The places that are marked `public`, by `versionLabel`. */
  publicMarks: Record<string, Place[]>;
  /** The static files that no page uses. */
  unusedFiles: { place: Place; blob: string }[];
  /** By page number. */
  sources: string[];
  places: PlaceRow[];
}

/** A build's pages, which a store reads from the disk only as they are asked for. */
export interface PageTable {
  catalog: Catalog;
  pageAt(number: number): StoredPage;
  /** The blobs that hold the manifest's shards. */
  blobs?: string[];
}

export function scopeKey(locale: string, instance: string, version: string): string {
  return JSON.stringify([locale, instance, version]);
}

export function versionLabel({ doc }: StoredPage): string {
  return `version ${doc?.version ?? ''}`;
}

function catalogDocs(pages: StoredPage[]): Catalog['docs'] {
  const docs: Catalog['docs'] = {};
  for (const [number, { locale, doc, tags = [] }] of pages.entries()) {
    if (!doc) continue;
    const key = scopeKey(locale, doc.instance, doc.version);
    docs[key] ??= { ids: [], pages: [], roots: [], tagUrls: [] };
    docs[key].ids.push(doc.id);
    docs[key].pages.push(number);
    docs[key].tagUrls.push(...tags.map(({ url }) => url));
    if (doc.slug === '/') docs[key].roots.push(number);
  }
  for (const scope of Object.values(docs)) scope.tagUrls = [...new Set(scope.tagUrls)];
  return docs;
}

function listPublicMarks(pages: StoredPage[]): Catalog['publicMarks'] {
  const marks = new Map<string, Set<Place>>();
  for (const page of pages)
    for (const { place } of page.opened ?? [])
      marks.set(versionLabel(page), (marks.get(versionLabel(page)) ?? new Set<Place>()).add(place));
  return Object.fromEntries([...marks].map(([version, places]) => [version, [...places]]));
}

export function createCatalog(content: Pick<Manifest, 'pages' | 'files' | 'localeSites'>): Catalog {
  const { pages, files } = content;
  return {
    routeKeys: pages.map(({ route, url = '' }) => (route && isPattern(route) ? '' : routeKey(url))),
    docs: catalogDocs(pages),
    posts: pages.flatMap(({ post }, number) => (post ? number : [])),
    publicMarks: listPublicMarks(pages),
    unusedFiles: Object.values(files).flatMap(({ place, blob, readers }) =>
      place && readers === 'place' ? { place, blob } : [],
    ),
    sources: pages.map(({ source }) => source),
    places: listPlaceRows(content),
  };
}

const tablesInMemory = new WeakMap<Manifest, PageTable>();

/** The table that a store opened the manifest with, or else one that is made from its pages. */
export function pageTableOf(manifest: Manifest): PageTable {
  const known = manifest.table ?? tablesInMemory.get(manifest);
  if (known) return known;
  const table = { catalog: createCatalog(manifest), pageAt: (number: number) => manifest.pages[number] as StoredPage };
  tablesInMemory.set(manifest, table);
  return table;
}

export function countPages(manifest: Manifest): number {
  return pageTableOf(manifest).catalog.routeKeys.length;
}

/** Like `manifest.pages.find`, but it reads no page beyond the one that it finds. */
export function findPage(manifest: Manifest, isWanted: (page: StoredPage) => boolean): StoredPage | undefined {
  const { pageAt } = pageTableOf(manifest);
  for (let number = 0; number < countPages(manifest); number++) if (isWanted(pageAt(number))) return pageAt(number);
  return undefined;
}
