import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { BlockViewer } from '../access/block';
import { governingPlace } from '../access/claims';
import { decide } from '../access/decide';
import type { Place } from '../access/place';
import type { AccessTarget, Policy } from '../access/policy';
import type { Reader } from '../access/reader';
import { meetsRule } from '../access/reader';
import type { RequestContext } from '../auth/request-context';
import { countPages, findPage } from '../model/catalog';
import type { StoredPage } from '../model/manifest';
import { currentStore, type Store } from '../store/open';
import { type SiteIndex, siteIndex } from './site-index';

/** The site as one reader may see it. Every function that gives out content takes one of these. */
export interface ReaderContext extends BlockViewer {
  requestContext: RequestContext;
  store: Store;
  index: SiteIndex;
  /** The CSP nonce that the page's scripts need in order to run. Set only while a page is rendered. */
  nonce?: string;
  /** The same for readers with identical access, for as long as the policy and the build stay the same. */
  kind: string;
  canRead(target: AccessTarget): boolean;
  /**
   * Caches a value derived from `canRead` until the policy or the build changes. Readers with identical access share
   * the cache, so the value must not depend on anything else about the reader.
   */
  memo<T>(key: string, derive: () => T): T;
}

interface ReaderCache {
  kind: string;
  decisions: Map<Place, boolean>;
  memos: Map<string, unknown>;
}

interface PolicyCache {
  id: string;
  store: Store;
  grantees: Set<string>;
  /** The place whose access decision each target shares, or `null` if the target needs its own decision. */
  governingPlaces: WeakMap<AccessTarget, Place | null>;
  readerCaches: LRUCache<string, ReaderCache>;
}

/**
 * Limits the number of pages times the number of reader caches. Each cache grows with the page count, so a large site
 * keeps fewer of them.
 */
const MAX_CACHED_PAGE_ENTRIES = 400_000;

const policyCaches = new WeakMap<Policy, PolicyCache>();

function policyCacheFor(policy: Policy, store: Store): PolicyCache {
  const cached = policyCaches.get(policy);
  if (cached?.store === store) return cached;
  const grantees = new Set(
    [...policy.grants.values()].flat().flatMap(({ grantee }) => (grantee.kind === 'person' ? [grantee.id] : [])),
  );
  const max = Math.min(1000, Math.ceil(MAX_CACHED_PAGE_ENTRIES / (countPages(store.manifest) + 1)));
  const policyCache: PolicyCache = {
    id: randomUUID(),
    store,
    grantees,
    governingPlaces: new WeakMap(),
    readerCaches: new LRUCache({ max }),
  };
  policyCaches.set(policy, policyCache);
  return policyCache;
}

function readerCacheFor({ id, grantees, readerCaches: byKind }: PolicyCache, reader: Reader): ReaderCache {
  const { accountType, roles, personId = '', shareLinkIds = [] } = reader;
  const kind = JSON.stringify([
    id,
    accountType,
    roles.toSorted(),
    grantees.has(personId) && personId,
    shareLinkIds.toSorted(),
  ]);
  const readerCache = byKind.get(kind) ?? { kind, decisions: new Map(), memos: new Map() };
  byKind.set(kind, readerCache);
  return readerCache;
}

export function createReaderContext(requestContext: RequestContext, store: Store = currentStore()): ReaderContext {
  const { policy, reader } = requestContext;
  const policyCache = policyCacheFor(policy, store);
  const { kind, decisions: verdicts, memos: kept } = readerCacheFor(policyCache, reader);
  return {
    requestContext,
    reader,
    policy,
    borrowed: store.manifest.borrowed,
    store,
    kind,
    index: siteIndex(store.manifest),
    canRead(target) {
      let governing = policyCache.governingPlaces.get(target);
      if (governing === undefined) {
        governing = governingPlace(policy, target) ?? null;
        policyCache.governingPlaces.set(target, governing);
      }
      if (governing === null) return decide(policy, reader, target).allowed;
      let decision = verdicts.get(governing);
      if (decision === undefined) {
        decision = decide(policy, reader, target).allowed;
        verdicts.set(governing, decision);
      }
      return decision;
    },
    memo<T>(key: string, derive: () => T): T {
      if (!kept.has(key)) kept.set(key, derive());
      return kept.get(key) as T;
    },
  };
}

export function canReadAnyPage(context: ReaderContext): boolean {
  return context.memo('anything', () => findPage(context.store.manifest, context.canRead) !== undefined);
}

export function canReadEveryPage(context: ReaderContext): boolean {
  const isWhole = ({ blockRoles }: StoredPage): boolean =>
    blockRoles.every((role) => meetsRule(context.reader, { kind: 'roles', roles: [role] }));
  return context.memo(
    'everything',
    () => findPage(context.store.manifest, (page) => !context.canRead(page) || !isWhole(page)) === undefined,
  );
}
