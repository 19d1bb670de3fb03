import { readFileSync } from 'node:fs';
import { passesGates } from '../access/block';
import { type Corpus, comparableTitle, rank } from '../search/rank';
import { decodeShard, type Shard } from '../search/shard';
import { matchedWords, snippetOf } from '../search/snippet';
import { encodePath, routeKey, routeKeyOfHref } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import { blobPath, type Store } from '../store/open';
import type { Hit } from '../theme/search-hit';
import { sectionsOf } from './blobs';
import type { Reading } from './reading';
import { editionAt, type SiteIndex, scopeOf } from './site-index';

interface Loaded {
  shards: Shard[];
  /** The pages of each shard, with their titles ready to compare. */
  members: (Corpus<StoredPage>['pages'][number] | undefined)[][];
}

const loaded = new WeakMap<Store, Loaded>();

function indexIn(store: Store, { routes }: SiteIndex): Loaded {
  const known = loaded.get(store);
  if (known) return known;
  const shards = store.manifest.search.map((blob) => decodeShard(readFileSync(blobPath(store.folder, blob))));
  const counts = new Map<string, number>();
  for (const { url } of store.manifest.pages) counts.set(routeKey(url), (counts.get(routeKey(url)) ?? 0) + 1);
  const members = shards.map(({ urls }) =>
    urls.map((url) => {
      const route = routes.get(routeKey(url));
      // Of two pages at one address, the words of one could be taken for the other's.
      return route?.kind === 'page' && counts.get(routeKey(url)) === 1
        ? { page: route.page, title: comparableTitle(route.page.title) }
        : undefined;
    }),
  );
  loaded.set(store, { shards, members });
  return { shards, members };
}

function corpusFor(reading: Reading): Corpus<StoredPage> {
  return reading.keep('search', () => {
    const { shards, members } = indexIn(reading.store, reading.index);
    const pages: Corpus<StoredPage>['pages'] = [];
    const pageOf = shards.map((shard, at) => {
      const places = (members[at] ?? []).map((member) =>
        member && reading.canRead(member.page) ? pages.push(member) - 1 : -1,
      );
      const owners = new Int32Array(shard.pages.length);
      for (let entry = 0; entry < owners.length; entry += 1) owners[entry] = places[shard.pages[entry] ?? -1] ?? -1;
      for (const { entry, gates } of shard.gated) if (!passesGates(reading.reader, gates)) owners[entry] = -1;
      return owners;
    });
    return { shards, pageOf, pages };
  });
}

/** What sets a page apart from the version and language that the reader is in, or nothing. */
function editionLabeller({ index }: Reading, from: string): (page: StoredPage) => string | undefined {
  if (index.scopes.size <= 1 && index.manifest.editions.length === 1) return () => undefined;
  const key = routeKeyOfHref(from);
  const edition = editionAt(index, key);
  const route = index.routes.get(key);
  const own =
    route?.kind === 'page'
      ? scopeOf(index, route.page)
      : route && 'scope' in route && 'version' in route.scope
        ? route.scope
        : undefined;
  const labels = new Map<string, string | undefined>();
  return (page) => {
    const group = `${page.locale} ${page.doc?.instance} ${page.doc?.version}`;
    if (!labels.has(group)) {
      const scope = scopeOf(index, page);
      const isOwnVersion =
        !scope ||
        (scope.instance.id === own?.instance.id ? scope.version.name === own.version.name : scope.version.isLast);
      const language = page.locale !== edition.locale && editionAt(index, page.url).label;
      labels.set(group, [!isOwnVersion && scope?.version.label, language].filter(Boolean).join(' · ') || undefined);
    }
    return labels.get(group);
  };
}

/** Searches what this reader may read. `from` is the page that they are on, whose version and language come first. */
export function search(
  reading: Reading,
  query: string,
  { from = '', limit = 10 } = {},
): { results: Hit[]; total: number } {
  const editionOf = editionLabeller(reading, from);
  const { ranked, matches } = rank(corpusFor(reading), query, (page) => (editionOf(page) ? 0.15 : 1));
  const order = (a: (typeof ranked)[number], b: (typeof ranked)[number]): number =>
    b.score - a.score || (a.page.url < b.page.url ? -1 : 1);
  // Sorting the scores alone is several times faster than sorting all the pages of a common word.
  const least =
    Float64Array.from(ranked, ({ score }) => score)
      .sort()
      .at(-limit) ?? -Infinity;
  const results = ranked
    .filter(({ score }) => score >= least)
    .sort(order)
    .slice(0, limit)
    .map(({ page, section: at }): Hit => {
      const sections = sectionsOf(reading, page);
      const section = sections[at];
      const opening = sections.find(({ text, gates }) => text && passesGates(reading.reader, gates));
      const snippet = snippetOf(section?.text || (section ? '' : opening?.text) || page.description, matches);
      const heading = section?.heading || undefined;
      const words = [
        ...new Set([...matchedWords(`${page.title} ${heading ?? ''} ${snippet}`, matches)].map(({ word }) => word)),
      ];
      return {
        url: encodePath(page.url) + (section?.id ? `#${encodeURIComponent(section.id)}` : ''),
        title: page.title,
        heading,
        snippet,
        words,
        edition: editionOf(page),
      };
    });
  return { results, total: ranked.length };
}
