import clsx from 'clsx';
import type { Props } from '../../model/site';
import { hasProtocol } from '../../model/urls';
import { findFirstHref, type NavItem } from '../../theme/api/nav-items';
import { itemsIn } from '../sidebar-branches';

/** The theme compares links with a decoded location. A `%` itself stays encoded, or its router would fail on it. */
export function decodeHref(href: string): string {
  try {
    return hasProtocol(href) ? href : decodeURI(href.replaceAll('%25', '%2525'));
  } catch {
    return href;
  }
}

/** Chooses which of a category's items are sent. */
export type ChildrenOf = (category: Extract<NavItem, { type: 'category' }>) => readonly NavItem[];

/** A reader's sidebar in the shape that the classic theme takes. */
export function toThemeItems(
  items: readonly NavItem[],
  childrenOf: ChildrenOf = ({ items }) => items,
  inLocked = false,
): Props[] {
  return items.map((item): Props => {
    if (item.type === 'html') return { ...item };
    const { label, customProps, locked = false } = item;
    const className = clsx(item.className, locked && !inLocked && 'carrel-locked') || undefined;
    const common = { label, className, customProps, href: item.href && decodeHref(item.href) };
    if (item.type === 'link')
      return {
        type: 'link',
        ...common,
        docId: item.docId,
        description: item.docId === undefined ? item.description : undefined,
      };
    const description = item.isDescribedByPage ? undefined : item.description;
    if (item.hideItems)
      return {
        type: 'link',
        ...common,
        description,
        href: common.href ?? decodeHref(findFirstHref([item], itemsIn) ?? ''),
      };
    const { collapsible, collapsed } = item;
    return {
      type: 'category',
      ...common,
      description,
      collapsible,
      collapsed,
      items: toThemeItems(childrenOf(item), childrenOf, locked),
    };
  });
}

/**
 * Cuts a large sidebar down to its open branches. A closed category keeps its first item, which is where it leads
 * without script. The categories of the current page stay whole, since its cards count their items.
 */
export function openBranches(trail: readonly NavItem[]): ChildrenOf {
  const last = trail.at(-1);
  const whole = new Set([...trail, ...(last?.type === 'category' ? last.items : [])]);
  return (category) => {
    if (whole.has(category) || !category.collapsed) return category.items;
    const [first] = itemsIn(category);
    return first ? [first] : [];
  };
}
