import { LRUCache } from 'lru-cache';
import { decide } from '../access/decide';
import { chainTo, type Place } from '../access/place';
import type { Policy } from '../access/policy';
import { type Claim, claimsAt, narrowed } from '../access/relevant';
import type { CategoryItem, SidebarItem } from '../site/model';
import type { NavCategory } from '../theme/api/nav-items';
import { routeOfLink } from './find-route';
import type { Reading } from './reading';
import type { DocsScope } from './site-index';

interface Branch {
  id: number;
  /** Missing where it has a link to a list, or markup with links, which any rule of the site may bear on. */
  claims?: ReadonlySet<Claim>;
}

interface Shared {
  branches: Map<CategoryItem, Branch>;
  filtered: LRUCache<string, NavCategory[]>;
}

const MOST_ITEMS = 300_000;

const policies = new WeakMap<Policy, Shared>();

function sharedUnder(policy: Policy): Shared {
  const shared: Shared = policies.get(policy) ?? {
    branches: new Map(),
    filtered: new LRUCache({ maxSize: MOST_ITEMS, sizeCalculation: ([one]) => 1 + (one?.items.length ?? 0) }),
  };
  policies.set(policy, shared);
  return shared;
}

/** The place whose rules say whether an item itself is shown, or nothing if no one place does. */
function placeOf(reading: Reading, { docs, version }: DocsScope, item: SidebarItem): Place | undefined {
  if (item.type === 'html') return item.value.includes('href=') ? undefined : version.place;
  if (item.type !== 'link')
    return docs.get((item.type === 'category' ? item.docId : item.id) ?? '')?.place ?? version.place;
  const route = routeOfLink(reading, item.href);
  if (!route) return version.place;
  return route.kind === 'page' ? route.page.place : undefined;
}

function claimsIn(reading: Reading, scope: DocsScope, category: CategoryItem): Set<Claim> | undefined {
  const claims = new Set<Claim>();
  const places = new Set<Place>();
  for (const item of [category, ...category.items]) {
    if (item.type === 'category' && item !== category) {
      const below = branchOf(reading, scope, item).claims;
      if (!below) return undefined;
      for (const claim of below) claims.add(claim);
    } else {
      const place = placeOf(reading, scope, item);
      if (place === undefined) return undefined;
      for (const above of chainTo(place)) places.add(above);
    }
  }
  for (const place of places) for (const claim of claimsAt(reading.visit.policy, place)) claims.add(claim);
  return claims;
}

function branchOf(reading: Reading, scope: DocsScope, category: CategoryItem): Branch {
  const { branches } = sharedUnder(reading.visit.policy);
  const known = branches.get(category);
  if (known) return known;
  const claims = claimsIn(reading, scope, category);
  const branch = { id: branches.size, claims };
  branches.set(category, branch);
  return branch;
}

/**
 * Filters a sidebar's category once for all readers who differ in nothing that its rules ask about, so that a reader
 * with a new mix of roles costs no walk of the whole site. `filter` is given a reader who has only what they all have.
 */
export function sharedBranch(
  reading: Reading,
  scope: DocsScope,
  category: CategoryItem,
  filter: (reading: Reading) => NavCategory[],
): NavCategory[] {
  const { id, claims } = branchOf(reading, scope, category);
  if (!claims) return filter(reading);
  const { policy } = reading.visit;
  const { filtered } = sharedUnder(policy);
  const reader = narrowed(reading.reader, claims);
  const key = JSON.stringify([id, reader]);
  const known = filtered.get(key);
  if (known) return known;
  const made = filter({
    ...reading,
    reader,
    canRead: (target) => decide(policy, reader, target).allowed,
    keep: (_key, derive) => derive(),
  });
  filtered.set(key, made);
  return made;
}
