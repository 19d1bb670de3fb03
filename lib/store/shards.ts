import { type Catalog, createCatalog, type PageTable } from '../model/catalog';
import type { Manifest, StoredPage } from '../model/manifest';
import { lazy } from '../util/lazy';

const PAGES_PER_SHARD = 32;

/** A build's own file. What grows with the site, and a page can be served without, is in blobs that it names. */
export interface ManifestHead extends Omit<Manifest, 'pages' | 'files' | 'table'> {
  catalog: Omit<Catalog, 'sources' | 'places'>;
  shards: { pages: string[]; files: string; sources: string; places: string };
}

type Unnamed<Build> = Omit<Build, 'id' | 'builtAt'>;

/** `write` stores a text as a blob, and returns its hash. */
export function splitManifest(manifest: Unnamed<Manifest>, write: (text: string) => string): Unnamed<ManifestHead> {
  const { pages, files, ...rest } = manifest;
  const { sources, places, ...catalog } = createCatalog(manifest);
  const store = (value: unknown): string => write(JSON.stringify(value));
  const ofPages = Array.from({ length: Math.ceil(pages.length / PAGES_PER_SHARD) }, (_, at) =>
    store(pages.slice(at * PAGES_PER_SHARD, (at + 1) * PAGES_PER_SHARD)),
  );
  return {
    ...rest,
    catalog,
    shards: { pages: ofPages, files: store(files), sources: store(sources), places: store(places) },
  };
}

export function listShards({ shards }: Pick<ManifestHead, 'shards'>): string[] {
  return Object.values(shards).flat();
}

function withLazyProperties<Base, Added>(base: Base, makers: { [Key in keyof Added]: () => Added[Key] }): Base & Added {
  for (const [key, make] of Object.entries<() => unknown>(makers))
    Object.defineProperty(base, key, { enumerable: true, get: lazy(make) });
  return base as Base & Added;
}

/** A manifest that reads each of its shards when that is first used. */
export function joinManifest({ catalog, shards, ...rest }: ManifestHead, read: (hash: string) => string): Manifest {
  const parse = (hash: string) => JSON.parse(read(hash));
  const pageShards = shards.pages.map((hash) => lazy((): StoredPage[] => parse(hash)));
  const table: PageTable = {
    catalog: withLazyProperties(catalog, { sources: () => parse(shards.sources), places: () => parse(shards.places) }),
    pageAt: (number) => pageShards[Math.floor(number / PAGES_PER_SHARD)]?.()[number % PAGES_PER_SHARD] as StoredPage,
    blobs: listShards({ shards }),
  };
  const manifest = withLazyProperties(rest, {
    pages: () => pageShards.flatMap((load) => load()),
    files: () => parse(shards.files),
  });
  return Object.defineProperty(manifest, 'table', { value: table });
}
