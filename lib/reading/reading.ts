import { LRUCache } from 'lru-cache';
import { decide } from '../access/decide';
import type { Policy, Target } from '../access/policy';
import type { Reader } from '../access/reader';
import type { Visit } from '../auth/visit';
import { currentStore, type Store } from '../store/open';
import { type SiteIndex, siteIndex } from './site-index';

/** The site as one reader may see it. Every function that gives out content takes one of these. */
export interface Reading {
  visit: Visit;
  reader: Reader;
  store: Store;
  index: SiteIndex;
  /** Set while a page is rendered: what its scripts must carry to be run. */
  nonce?: string;
  canRead(target: Target): boolean;
  /** Keeps what is derived from `canRead`, for as long as the rules stand and only for readers whom they treat alike. */
  keep<T>(key: string, derive: () => T): T;
}

interface Derived {
  verdicts: WeakMap<Target, boolean>;
  kept: Map<string, unknown>;
}

interface UnderPolicy {
  store: Store;
  grantees: Set<string>;
  byKind: LRUCache<string, Derived>;
}

/** Each kind of reader costs memory in proportion to the pages, so a large site keeps fewer kinds. */
const PAGES_TIMES_KINDS = 400_000;

const derivedUnder = new WeakMap<Policy, UnderPolicy>();

function derivedFor(policy: Policy, reader: Reader, store: Store): Derived {
  let under = derivedUnder.get(policy);
  if (under?.store !== store) {
    const grantees = new Set(
      [...policy.grants.values()].flat().flatMap(({ holder }) => (holder.kind === 'person' ? [holder.id] : [])),
    );
    const max = Math.min(1000, Math.ceil(PAGES_TIMES_KINDS / (store.manifest.pages.length + 1)));
    under = { store, grantees, byKind: new LRUCache({ max }) };
    derivedUnder.set(policy, under);
  }
  const { standing, roles, personId = '', shareLinkIds = [] } = reader;
  const kind = JSON.stringify([
    standing,
    roles.toSorted(),
    under.grantees.has(personId) && personId,
    shareLinkIds.toSorted(),
  ]);
  const derived = under.byKind.get(kind) ?? { verdicts: new WeakMap(), kept: new Map() };
  under.byKind.set(kind, derived);
  return derived;
}

export function readingFor(visit: Visit, store: Store = currentStore()): Reading {
  const { policy, reader } = visit;
  const { verdicts, kept } = derivedFor(policy, reader, store);
  return {
    visit,
    reader,
    store,
    index: siteIndex(store.manifest),
    canRead(target) {
      const verdict = verdicts.get(target) ?? decide(policy, reader, target).allowed;
      verdicts.set(target, verdict);
      return verdict;
    },
    keep<T>(key: string, derive: () => T): T {
      if (!kept.has(key)) kept.set(key, derive());
      return kept.get(key) as T;
    },
  };
}

export function readsAnything(reading: Reading): boolean {
  return reading.keep('anything', () => reading.store.manifest.pages.some(reading.canRead));
}
