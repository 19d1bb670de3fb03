import type { Props } from '../../site/model';
import { routeKeyOfHref } from '../../site/urls';

interface Look {
  className?: string;
  customProps?: Props;
  description?: string;
  /** Set where a rule on the item itself narrows who may read it. */
  locked?: boolean;
}

export interface NavLink extends Look {
  type: 'link';
  label: string;
  href: string;
  docId?: string;
  /** It points at a doc that belongs elsewhere, and so is no step of previous and next. */
  isRef?: boolean;
}

export interface NavCategory extends Look {
  type: 'category';
  label: string;
  href?: string;
  docId?: string;
  collapsible: boolean;
  collapsed: boolean;
  hideItems?: boolean;
  items: NavItem[];
}

/** A sidebar item as one reader sees it, in the shape that Docusaurus gives to a site's components. */
export type NavItem = NavLink | NavCategory | ({ type: 'html'; value: string; defaultStyle?: boolean } & Look);

export function firstHref(items: readonly NavItem[]): string | undefined {
  for (const item of items) {
    const href =
      item.type === 'html' ? undefined : (item.href ?? (item.type === 'category' ? firstHref(item.items) : undefined));
    if (href) return href;
  }
  return undefined;
}

/** Lets a look-up pass over the categories that cannot hold a route. */
type MayLeadTo = (category: NavCategory, key: string) => boolean;

/** The items from the top of a sidebar down to the first one that leads to this route. */
export function trailTo(
  items: readonly NavItem[],
  key: string,
  mayLeadTo: MayLeadTo = () => true,
): (NavLink | NavCategory)[] {
  for (const item of items) {
    if (item.type === 'html' || (item.type === 'category' && !mayLeadTo(item, key))) continue;
    if (item.href && routeKeyOfHref(item.href) === key) return [item];
    const below = item.type === 'category' ? trailTo(item.items, key, mayLeadTo) : [];
    if (below.length > 0) return [item, ...below];
  }
  return [];
}

export function categoryAt(items: readonly NavItem[], key: string, mayLeadTo?: MayLeadTo): NavCategory | undefined {
  return trailTo(items, key, mayLeadTo).findLast((item) => item.type === 'category');
}
