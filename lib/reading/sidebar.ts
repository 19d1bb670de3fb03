import { chainTo } from '../access/place';
import type { CategoryItem, Props, SidebarItem } from '../site/model';
import { encodePath, routeKey, routeKeyOfHref } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import { categoryAt, type NavCategory, type NavItem, type NavLink, trailTo } from '../theme/api/nav-items';
import { canFollow, canShowHtml, holdsReadable } from './find-route';
import type { Reading } from './reading';
import { sharedBranch } from './shared-branches';
import type { DocsScope } from './site-index';

/** The routes that a category and what is in it lead to, whoever may read them. A filtered one has its source's. */
const routesUnder = new WeakMap<CategoryItem | NavCategory, ReadonlySet<string>>();

function routesOf(scope: DocsScope, category: CategoryItem): ReadonlySet<string> {
  const known = routesUnder.get(category);
  if (known) return known;
  const routes = new Set<string>();
  const add = (url: string | undefined): unknown => url !== undefined && routes.add(routeKey(url));
  add(scope.docs.get(category.docId ?? '')?.url);
  add(category.index?.url);
  for (const item of category.items) {
    if (item.type === 'category') for (const route of routesOf(scope, item)) routes.add(route);
    else if (item.type === 'link') routes.add(routeKeyOfHref(item.href));
    else if (item.type !== 'html') add(scope.docs.get(item.id)?.url);
  }
  routesUnder.set(category, routes);
  return routes;
}

export function mayLeadTo(category: NavCategory, key: string): boolean {
  return routesUnder.get(category)?.has(key) ?? true;
}

/** The items from the top of a reader's sidebar down to a route, found without a look into the other branches. */
export function trailIn(items: readonly NavItem[], key: string): (NavLink | NavCategory)[] {
  return trailTo(items, key, mayLeadTo);
}

export function categoryIn(items: readonly NavItem[], key: string): NavCategory | undefined {
  return categoryAt(items, key, mayLeadTo);
}

function withoutRule(customProps: Props | undefined): Props | undefined {
  return customProps && Object.fromEntries(Object.entries(customProps).filter(([key]) => key !== 'access'));
}

interface Filter {
  reading: Reading;
  scope: DocsScope;
  /** The open page, if it is an unlisted one. */
  unlisted?: StoredPage;
}

function shownDoc({ reading, scope, unlisted }: Filter, id: string | undefined): StoredPage | undefined {
  const page = id === undefined ? undefined : scope.docs.get(id);
  return page && (!page.unlisted || page === unlisted) && reading.canRead(page) ? page : undefined;
}

function isLocked({ visit }: Reading, { place }: StoredPage): boolean {
  return chainTo(place).some((above) => visit.policy.rules.get(above)?.some(({ rule }) => rule.kind === 'roles'));
}

function filterCategory(filter: Filter, source: CategoryItem): NavCategory[] {
  const { reading, scope } = filter;
  const { docId, index, plainLabel, items, ...item } = source;
  const page = shownDoc(filter, docId);
  const children = filterItems(filter, items);
  if (!page && children.length === 0) return [];
  // Links among docs that the reader cannot read are no reason to show their category.
  if (!page && !(holdsReadable(reading, scope, items) ?? docId === undefined)) return [];
  const locked = children.every((child) => child.locked) && (!page || isLocked(reading, page));
  // The label and the props may be those of a page that this reader cannot read.
  const own =
    docId === undefined || page
      ? { customProps: withoutRule(item.customProps) }
      : { label: plainLabel ?? item.label, customProps: undefined, className: undefined };
  const url = page?.url ?? index?.url;
  const description = item.description ?? index?.description ?? page?.description;
  const href = url && encodePath(url);
  const category: NavCategory = { ...item, ...own, href, docId: page && docId, description, locked, items: children };
  routesUnder.set(category, routesOf(scope, source));
  return [category];
}

function filterItems(filter: Filter, items: readonly SidebarItem[]): NavItem[] {
  const { reading, scope, unlisted } = filter;
  return items.flatMap((item): NavItem[] => {
    if (item.type === 'category') {
      if (unlisted && routesOf(scope, item).has(routeKey(unlisted.url))) return filterCategory(filter, item);
      return sharedBranch(reading, scope, item, (shared) => filterCategory({ reading: shared, scope }, item));
    }
    if (item.type === 'link') return (canFollow(reading, item.href) ?? reading.canRead(scope.version)) ? [item] : [];
    if (item.type === 'html') return reading.canRead(scope.version) && canShowHtml(reading, item.value) ? [item] : [];
    const page = shownDoc(filter, item.id);
    if (!page) return [];
    const { label, className, customProps, description = page.description } = item;
    return [
      {
        type: 'link',
        label,
        className,
        customProps,
        description,
        href: encodePath(page.url),
        docId: item.id,
        isRef: item.type === 'ref',
        locked: isLocked(reading, page),
      },
    ];
  });
}

/** A sidebar as one reader sees it. An unlisted page is in it only while it is the open one. */
export function sidebarFor(reading: Reading, scope: DocsScope, name: string, open?: StoredPage): NavItem[] {
  const items = Object.hasOwn(scope.version.sidebars, name) ? (scope.version.sidebars[name] ?? []) : [];
  if (open?.unlisted) return filterItems({ reading, scope, unlisted: open }, items);
  return reading.keep(`sidebar ${scope.key} ${name}`, () => filterItems({ reading, scope }, items));
}
