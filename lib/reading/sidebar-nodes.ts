import { findFirstHref, type NavItem } from '../theme/api/nav-items';
import type { SidebarNode } from '../theme/views';
import { findSidebarTrail } from './sidebar';
import { itemsIn } from './sidebar-branches';

/**
 * A sidebar with up to this many items is sent whole. In a larger one, a collapsed branch is fetched when it is
 * expanded.
 */
const MAX_EAGER_ITEMS = 120;

/** A longer list is sent in parts: the one with the current page, and those before and after it. */
const MAX_WHOLE_LIST = 300;
const PART_SIZE = 60;

/** Counts no further than it takes to pass the limit. */
function countUpTo(limit: number, items: Iterable<NavItem>): number {
  let count = 0;
  for (const item of items) {
    count += 1 + (item.type === 'category' && !item.hideItems ? countUpTo(limit - count, itemsIn(item)) : 0);
    if (count > limit) break;
  }
  return count;
}

export function isSentWhole(items: readonly NavItem[]): boolean {
  return countUpTo(MAX_EAGER_ITEMS, items) <= MAX_EAGER_ITEMS;
}

function toSidebarNodes(
  items: readonly NavItem[],
  trail: readonly NavItem[],
  includeCollapsed: boolean,
  inLocked: boolean,
): SidebarNode[] {
  return items.map((item) => {
    // Unused keys are omitted, because even a key set to `undefined` is serialized and sent to the browser.
    const node: SidebarNode = item.type === 'html' ? { html: item.value } : { label: item.label };
    const className = [item.className, item.type === 'html' && item.defaultStyle && 'carrel-menu__html']
      .filter(Boolean)
      .join(' ');
    if (className) node.className = className;
    if (item.type === 'html') return node;
    if (item.href) node.href = item.href;
    if (item.locked && !inLocked) node.locked = true;
    if (trail.includes(item)) node.active = trail.at(-1) === item ? 'page' : 'above';
    if (item.type === 'link') return node;
    if (item.hideItems) return { ...node, href: findFirstHref([item], itemsIn) };

    node.fold = item.collapsible ? (item.collapsed && !node.active ? 'closed' : 'open') : 'fixed';
    if (!item.href) node.first = findFirstHref([item], itemsIn);
    if (includeCollapsed || node.fold !== 'closed')
      node.items = toListNodes(item.items, trail, includeCollapsed, item.locked ?? false);
    return node;
  });
}

/** A list's nodes, with one node that stands for each part that is left out. */
function toListNodes(
  items: readonly NavItem[],
  trail: readonly NavItem[],
  includeCollapsed: boolean,
  inLocked: boolean,
): SidebarNode[] {
  if (items.length <= MAX_WHOLE_LIST) return toSidebarNodes(items, trail, includeCollapsed, inLocked);
  const current = Math.floor(Math.max(0, ...trail.map((item) => items.indexOf(item))) / PART_SIZE);
  return Array.from({ length: Math.ceil(items.length / PART_SIZE) }, (_, at) => {
    const part = items.slice(at * PART_SIZE, (at + 1) * PART_SIZE);
    return Math.abs(at - current) <= 1
      ? toSidebarNodes(part, trail, includeCollapsed, inLocked)
      : [{ omitted: part.length, first: findFirstHref(part, itemsIn) }];
  }).flat();
}

export function sidebarNodes(items: readonly NavItem[], key: string): SidebarNode[] {
  return toListNodes(items, findSidebarTrail(items, key), isSentWhole(items), false);
}

/**
 * The children of one category, or only the part of them that starts at `from`. `positions` is the category's index at
 * each level of the sidebar, from the top down, and is empty for the top level itself.
 */
export function branchNodes(
  items: readonly NavItem[],
  positions: readonly number[],
  from?: number,
  inLocked = false,
): SidebarNode[] | undefined {
  const [first, ...rest] = positions;
  if (first === undefined)
    return from === undefined
      ? toListNodes(items, [], isSentWhole(items), inLocked)
      : toSidebarNodes(items.slice(from, from + PART_SIZE), [], false, inLocked);
  const item = items[first];
  return item?.type === 'category' && !item.hideItems ? branchNodes(item.items, rest, from, item.locked) : undefined;
}
