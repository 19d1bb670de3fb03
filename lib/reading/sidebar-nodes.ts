import { firstHref, type NavItem } from '../theme/api/nav-items';
import type { SidebarNode } from '../theme/views';
import { trailIn } from './sidebar';

/** Up to this many items, a sidebar is sent whole. Past it, a closed branch is fetched when it is opened. */
const SENT_WHOLE = 120;

const sizes = new WeakMap<readonly NavItem[], number>();

function sizeOf(items: readonly NavItem[]): number {
  const size =
    sizes.get(items) ??
    items.reduce((sum, item) => sum + 1 + (item.type === 'category' && !item.hideItems ? sizeOf(item.items) : 0), 0);
  sizes.set(items, size);
  return size;
}

function nodesOf(
  items: readonly NavItem[],
  trail: readonly NavItem[],
  whole: boolean,
  inLocked: boolean,
): SidebarNode[] {
  return items.map((item) => {
    // Keys are left out and not set to `undefined`, since each one is sent to the browser.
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
    if (item.hideItems) return { ...node, href: item.href ?? firstHref(item.items) };

    node.fold = item.collapsible ? (item.collapsed && !node.active ? 'closed' : 'open') : 'fixed';
    if (!item.href) node.first = firstHref(item.items);
    if (whole || node.fold !== 'closed') node.items = nodesOf(item.items, trail, whole, item.locked ?? false);
    return node;
  });
}

export function sidebarNodes(items: readonly NavItem[], key: string): SidebarNode[] {
  return nodesOf(items, trailIn(items, key), sizeOf(items) <= SENT_WHOLE, false);
}

/** The children of the category at these positions, from the top down. */
export function branchNodes(items: readonly NavItem[], positions: readonly number[]): SidebarNode[] | undefined {
  const [first, ...rest] = positions;
  const item = items[first ?? -1];
  if (item?.type !== 'category' || item.hideItems) return undefined;
  return rest.length > 0
    ? branchNodes(item.items, rest)
    : nodesOf(item.items, [], sizeOf(item.items) <= SENT_WHOLE, item.locked ?? false);
}
