import { readFileSync } from 'node:fs';
import { meetsBlockConditions } from '../access/block';
import type { StoredPage } from '../model/manifest';
import { encodePath, routeKey, routeKeyOfHref } from '../model/urls';
import { type Corpus, normalizeTitle, rankPages } from '../search/rank';
import { decodeShard, type Shard } from '../search/shard';
import { createSnippet, matchedWords } from '../search/snippet';
import { blobPath, type Store } from '../store/open';
import type { SearchHit } from '../theme/search-hit';
import { loadSections } from './blobs';
import type { ReaderContext } from './reader-context';
import { findDocsScope, localeSiteForPath, type SiteIndex } from './site-index';

interface SearchIndex {
  shards: Shard[];
  /** The pages of each shard, with their titles ready to compare. */
  shardPages: (Corpus<StoredPage>['pages'][number] | undefined)[][];
}

const searchIndexCache = new WeakMap<Store, SearchIndex>();

function loadSearchIndex(store: Store, { routes }: SiteIndex): SearchIndex {
  const cached = searchIndexCache.get(store);
  if (cached) return cached;
  const shards = store.manifest.search.map((blob) => decodeShard(readFileSync(blobPath(store.folder, blob))));
  const counts = new Map<string, number>();
  for (const { url } of store.manifest.pages) counts.set(routeKey(url), (counts.get(routeKey(url)) ?? 0) + 1);
  const members = shards.map(({ urls }) =>
    urls.map((url) => {
      const route = routes.get(routeKey(url));
      // Shards identify pages by URL, so two pages with one URL are both left out. Otherwise one page's words could be
      // searched under the other's access.
      return route?.kind === 'page' && counts.get(routeKey(url)) === 1
        ? { page: route.page, title: normalizeTitle(route.page.title) }
        : undefined;
    }),
  );
  searchIndexCache.set(store, { shards, shardPages: members });
  return { shards, shardPages: members };
}

function corpusFor(context: ReaderContext): Corpus<StoredPage> {
  return context.memo('search', () => {
    const { shards, shardPages: members } = loadSearchIndex(context.store, context.index);
    const pages: Corpus<StoredPage>['pages'] = [];
    const pageOf = shards.map((shard, at) => {
      const places = (members[at] ?? []).map((member) =>
        member && context.canRead(member.page) ? pages.push(member) - 1 : -1,
      );
      const owners = new Int32Array(shard.pages.length);
      for (let entry = 0; entry < owners.length; entry += 1) owners[entry] = places[shard.pages[entry] ?? -1] ?? -1;
      for (const { entry, conditions } of shard.conditionalEntries)
        if (!meetsBlockConditions(context, conditions)) owners[entry] = -1;
      return owners;
    });
    return { shards, pageOf, pages };
  });
}

/**
 * Returns a function that labels a page with its version and language where they differ from those of the page at
 * `from`.
 */
function createVersionLocaleLabeller({ index }: ReaderContext, from: string): (page: StoredPage) => string | undefined {
  if (index.scopes.size <= 1 && index.manifest.localeSites.length === 1) return () => undefined;
  const key = routeKeyOfHref(from);
  const localeSite = localeSiteForPath(index, key);
  const route = index.routes.get(key);
  const own =
    route?.kind === 'page'
      ? findDocsScope(index, route.page)
      : route && 'scope' in route && 'version' in route.scope
        ? route.scope
        : undefined;
  const labels = new Map<string, string | undefined>();
  return (page) => {
    const group = `${page.locale} ${page.doc?.instance} ${page.doc?.version}`;
    if (!labels.has(group)) {
      const scope = findDocsScope(index, page);
      const isOwnVersion =
        !scope ||
        (scope.instance.id === own?.instance.id ? scope.version.name === own.version.name : scope.version.isLast);
      const language = page.locale !== localeSite.locale && localeSiteForPath(index, page.url).label;
      labels.set(group, [!isOwnVersion && scope?.version.label, language].filter(Boolean).join(' · ') || undefined);
    }
    return labels.get(group);
  };
}

/** Searches what this reader may read. `from` is the page that they are on, whose version and language come first. */
export function search(
  context: ReaderContext,
  query: string,
  { from = '', limit = 10 } = {},
): { results: SearchHit[]; total: number } {
  const versionLocaleLabel = createVersionLocaleLabeller(context, from);
  const { ranked, matches } = rankPages(corpusFor(context), query, (page) => (versionLocaleLabel(page) ? 0.15 : 1));
  const order = (a: (typeof ranked)[number], b: (typeof ranked)[number]): number =>
    b.score - a.score || (a.page.url < b.page.url ? -1 : 1);
  // Find the cutoff score first, because sorting bare numbers is several times faster than sorting every page that
  // matches a common word.
  const minScore =
    Float64Array.from(ranked, ({ score }) => score)
      .sort()
      .at(-limit) ?? -Infinity;
  const results = ranked
    .filter(({ score }) => score >= minScore)
    .sort(order)
    .slice(0, limit)
    .map(({ page, section: at }): SearchHit => {
      const sections = loadSections(context, page);
      const section = sections[at];
      const opening = sections.find(({ text, conditions }) => text && meetsBlockConditions(context, conditions));
      const snippet = createSnippet(section?.text || (section ? '' : opening?.text) || page.description, matches);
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
        edition: versionLocaleLabel(page),
      };
    });
  return { results, total: ranked.length };
}
