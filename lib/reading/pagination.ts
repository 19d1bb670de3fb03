import type { StoredPage } from '../model/manifest';
import { encodePath, routeKey } from '../model/urls';
import type { NavCategory, NavItem } from '../theme/api/nav-items';
import type { PageLink } from '../theme/views';
import type { ReaderContext } from './reader-context';
import { sidebarFor } from './sidebar';
import { itemsIn, mayContainRoute } from './sidebar-branches';
import type { DocsScope } from './site-index';

function paginationLink(page: StoredPage, label = page.title): PageLink {
  return { href: encodePath(page.url), label: page.doc?.paginationLabel ?? label };
}

function ownLink(item: NavItem, scope: DocsScope): PageLink | undefined {
  if (item.type === 'html') return undefined;
  const page = item.docId === undefined ? undefined : scope.docs.get(item.docId);
  if (item.type === 'link') return page && !item.isRef ? paginationLink(page, item.label) : undefined;
  return page ? paginationLink(page) : item.href ? { href: item.href, label: item.label } : undefined;
}

function hasSteps(item: NavItem): item is NavCategory {
  return item.type === 'category' && !item.hideItems;
}

function firstLink(items: Iterable<NavItem>, scope: DocsScope): PageLink | undefined {
  for (const item of items) {
    const link = ownLink(item, scope) ?? (hasSteps(item) && firstLink(itemsIn(item), scope));
    if (link) return link;
  }
  return undefined;
}

function lastLink(items: readonly NavItem[], scope: DocsScope): PageLink | undefined {
  for (const item of items.toReversed()) {
    const link = (hasSteps(item) && lastLink(item.items, scope)) || ownLink(item, scope);
    if (link) return link;
  }
  return undefined;
}

interface Neighbours {
  previous?: PageLink;
  next?: PageLink;
}

/** The links on each side of the first step at a URL. Only the branches beside it are opened. */
function findNeighbours(items: readonly NavItem[], scope: DocsScope, url: string): Neighbours | undefined {
  const [href, key] = [encodePath(url), routeKey(url)];
  for (const [at, item] of items.entries()) {
    let inner: Neighbours | undefined;
    if (item.type !== 'html' && item.href === href && ownLink(item, scope))
      inner = { next: hasSteps(item) ? firstLink(itemsIn(item), scope) : undefined };
    else if (hasSteps(item) && mayContainRoute(item, key)) {
      inner = findNeighbours(item.items, scope, url);
      if (inner) inner.previous ??= ownLink(item, scope);
    }
    if (inner)
      return {
        previous: inner.previous ?? lastLink(items.slice(0, at), scope),
        next: inner.next ?? firstLink(items.slice(at + 1), scope),
      };
  }
  return undefined;
}

/**
 * The previous and next links. They come from the reader's filtered sidebar, so they skip pages that the reader cannot
 * see.
 */
export function paginationFor(
  context: ReaderContext,
  scope: DocsScope,
  sidebar: string | undefined,
  url: string,
  page?: StoredPage,
): Neighbours {
  const found = sidebar === undefined ? undefined : findNeighbours(sidebarFor(context, scope, sidebar), scope, url);
  const choose = (side: keyof Neighbours): PageLink | undefined => {
    const overrideId = page?.doc?.[side];
    if (overrideId === undefined) return found?.[side];
    const other = overrideId === null ? undefined : scope.docs.get(overrideId);
    return other && !other.unlisted && context.canRead(other) ? paginationLink(other) : undefined;
  };
  return { previous: choose('previous'), next: choose('next') };
}
