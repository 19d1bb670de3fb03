import { LRUCache } from 'lru-cache';
import { decide } from '../access/decide';
import type { Place } from '../access/place';
import type { Policy, Target } from '../access/policy';
import type { Reader } from '../access/reader';
import { governingPlace } from '../access/relevant';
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
  verdicts: Map<Place, boolean>;
  kept: Map<string, unknown>;
}

interface UnderPolicy {
  store: Store;
  grantees: Set<string>;
  /** `null` for a target that is decided by itself. */
  governors: WeakMap<Target, Place | null>;
  byKind: LRUCache<string, Derived>;
}

/** Each kind of reader costs memory in proportion to the pages, so a large site keeps fewer kinds. */
const PAGES_TIMES_KINDS = 400_000;

const policies = new WeakMap<Policy, UnderPolicy>();

function underPolicy(policy: Policy, store: Store): UnderPolicy {
  const known = policies.get(policy);
  if (known?.store === store) return known;
  const grantees = new Set(
    [...policy.grants.values()].flat().flatMap(({ holder }) => (holder.kind === 'person' ? [holder.id] : [])),
  );
  const max = Math.min(1000, Math.ceil(PAGES_TIMES_KINDS / (store.manifest.pages.length + 1)));
  const under: UnderPolicy = { store, grantees, governors: new WeakMap(), byKind: new LRUCache({ max }) };
  policies.set(policy, under);
  return under;
}

function derivedFor({ grantees, byKind }: UnderPolicy, reader: Reader): Derived {
  const { standing, roles, personId = '', shareLinkIds = [] } = reader;
  const kind = JSON.stringify([
    standing,
    roles.toSorted(),
    grantees.has(personId) && personId,
    shareLinkIds.toSorted(),
  ]);
  const derived = byKind.get(kind) ?? { verdicts: new Map(), kept: new Map() };
  byKind.set(kind, derived);
  return derived;
}

export function readingFor(visit: Visit, store: Store = currentStore()): Reading {
  const { policy, reader } = visit;
  const under = underPolicy(policy, store);
  const { verdicts, kept } = derivedFor(under, reader);
  return {
    visit,
    reader,
    store,
    index: siteIndex(store.manifest),
    canRead(target) {
      let governor = under.governors.get(target);
      if (governor === undefined) {
        governor = governingPlace(policy, target) ?? null;
        under.governors.set(target, governor);
      }
      if (governor === null) return decide(policy, reader, target).allowed;
      let verdict = verdicts.get(governor);
      if (verdict === undefined) {
        verdict = decide(policy, reader, target).allowed;
        verdicts.set(governor, verdict);
      }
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
