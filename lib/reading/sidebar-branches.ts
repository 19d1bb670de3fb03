import type { CategoryItem, SidebarItem } from '../model/site';
import { routeKey, routeKeyOfHref } from '../model/urls';
import type { NavCategory, NavItem } from '../theme/api/nav-items';
import type { DocsScope, SiteIndex } from './site-index';

/** A category's items for one reader. Each is filtered when it is first reached, so a closed category costs only a few. */
export class Branch implements Iterable<NavItem> {
  readonly #found: NavItem[] = [];
  readonly #source: readonly SidebarItem[];
  readonly #filter: (item: SidebarItem) => NavItem | undefined;
  #next = 0;

  constructor(source: readonly SidebarItem[], filter: (item: SidebarItem) => NavItem | undefined) {
    this.#source = source;
    this.#filter = filter;
  }

  at(index: number): NavItem | undefined {
    for (; index >= this.#found.length && this.#next < this.#source.length; this.#next++) {
      const item = this.#filter(this.#source[this.#next] as SidebarItem);
      if (item) this.#found.push(item);
    }
    return this.#found[index];
  }

  *[Symbol.iterator](): Iterator<NavItem> {
    for (let index = 0, item = this.at(0); item; item = this.at(++index)) yield item;
  }

  every(isTrue: (item: NavItem) => boolean | undefined): boolean {
    for (const item of this) if (!isTrue(item)) return false;
    return true;
  }

  all(): NavItem[] {
    this.at(Number.POSITIVE_INFINITY);
    return this.#found;
  }
}

interface CategoryOrigin {
  branch: Branch;
  source: CategoryItem;
  scope: DocsScope;
  index: SiteIndex;
}

export const categoryOrigins = new WeakMap<NavCategory, CategoryOrigin>();

/** The same as `category.items`, but it filters no item beyond the last that is taken. */
export function itemsIn(category: NavCategory): Iterable<NavItem> {
  return categoryOrigins.get(category)?.branch ?? category.items;
}

/** The categories that each doc id, and each other route, lies in at any depth, regardless of access. */
type Ancestors = Record<'ofDocs' | 'ofRoutes', Map<string, CategoryItem[]>>;

function addAncestors(found: Ancestors, items: readonly SidebarItem[], above: CategoryItem[]): Ancestors {
  const add = (map: Ancestors['ofDocs'], key: string, chain: CategoryItem[]): unknown =>
    map.set(key, map.get(key)?.concat(chain) ?? chain);
  for (const item of items) {
    if (item.type === 'category') {
      const chain = [...above, item];
      if (item.docId !== undefined) add(found.ofDocs, item.docId, chain);
      if (item.index) add(found.ofRoutes, routeKey(item.index.url), chain);
      addAncestors(found, item.items, chain);
    } else if (item.type === 'link') add(found.ofRoutes, routeKeyOfHref(item.href), above);
    else if (item.type !== 'html') add(found.ofDocs, item.id, above);
  }
  return found;
}

const ancestorsByScope = new WeakMap<DocsScope, Ancestors>();

export function mayContainRoute(category: NavCategory, key: string): boolean {
  const origin = categoryOrigins.get(category);
  if (!origin) return true;
  const { scope, source, index } = origin;
  const ancestors =
    ancestorsByScope.get(scope) ??
    addAncestors({ ofDocs: new Map(), ofRoutes: new Map() }, Object.values(scope.version.sidebars).flat(), []);
  ancestorsByScope.set(scope, ancestors);
  const route = index.routes.get(key);
  const id = route?.kind === 'page' ? route.page.doc?.id : undefined;
  return [ancestors.ofRoutes.get(key), id === undefined ? [] : ancestors.ofDocs.get(id)].some((chain) =>
    chain?.includes(source),
  );
}
