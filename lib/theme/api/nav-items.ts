import type { Props } from '../../model/site';
import { routeKeyOfHref } from '../../model/urls';

interface NavItemBase {
  className?: string;
  customProps?: Props;
  description?: string;
  /** Set where a rule on the item itself narrows who may read it. */
  locked?: boolean;
}

export interface NavLink extends NavItemBase {
  type: 'link';
  label: string;
  href: string;
  docId?: string;
  /** Set for a `ref` item, which links to a doc that belongs elsewhere. Previous and next links skip it. */
  isRef?: boolean;
}

export interface NavCategory extends NavItemBase {
  type: 'category';
  label: string;
  href?: string;
  docId?: string;
  collapsible: boolean;
  collapsed: boolean;
  hideItems?: boolean;
  /** Set where `description` comes from the category's page, and not from the category itself. */
  isDescribedByPage?: boolean;
  items: NavItem[];
}

/** A sidebar item as one reader sees it, in the shape that Docusaurus gives to a site's components. */
export type NavItem = NavLink | NavCategory | ({ type: 'html'; value: string; defaultStyle?: boolean } & NavItemBase);

export function findFirstHref(
  items: Iterable<NavItem>,
  itemsIn = (category: NavCategory): Iterable<NavItem> => category.items,
): string | undefined {
  for (const item of items) {
    const href =
      item.type === 'html'
        ? undefined
        : (item.href ?? (item.type === 'category' ? findFirstHref(itemsIn(item), itemsIn) : undefined));
    if (href) return href;
  }
  return undefined;
}

/** Lets a search skip the categories that cannot contain the route. */
type CategoryFilter = (category: NavCategory, key: string) => boolean;

/** The items from the top of a sidebar down to the first one that leads to this route. */
export function findBreadcrumbTrail(
  items: readonly NavItem[],
  key: string,
  mayLeadTo: CategoryFilter = () => true,
): (NavLink | NavCategory)[] {
  for (const item of items) {
    if (item.type === 'html' || (item.type === 'category' && !mayLeadTo(item, key))) continue;
    if (item.href && routeKeyOfHref(item.href) === key) return [item];
    const below = item.type === 'category' ? findBreadcrumbTrail(item.items, key, mayLeadTo) : [];
    if (below.length > 0) return [item, ...below];
  }
  return [];
}

export function findCategoryByRoute(
  items: readonly NavItem[],
  key: string,
  mayLeadTo?: CategoryFilter,
): NavCategory | undefined {
  return findBreadcrumbTrail(items, key, mayLeadTo).findLast((item) => item.type === 'category');
}
