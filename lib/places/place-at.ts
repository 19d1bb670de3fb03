import type { Place } from '../access/place';
import { findFile, mayReadFile } from '../reading/files';
import { canOpen, findRoute, redirectFor } from '../reading/find-route';
import { type Reading, readsAnything } from '../reading/reading';
import type { Route } from '../reading/site-index';
import type { SidebarItem } from '../site/model';
import { encodePath, routeKey, routeKeyOfHref } from '../site/urls';

export interface Located {
  allowed: boolean;
  /** The page, or for a category's index its first page. Lists and files have none to ask for. */
  place?: Place;
  path: string;
  href: string;
}

function docIdsIn(items: readonly SidebarItem[]): string[] {
  return items.flatMap((item) =>
    item.type === 'category' ? [item.docId ?? [], docIdsIn(item.items)].flat() : 'id' in item ? item.id : [],
  );
}

function placeOf(route: Route): Place | undefined {
  if (route.kind === 'index') return route.scope.docs.get(docIdsIn(route.category.items)[0] ?? '')?.place;
  return route.kind === 'page' ? route.page.place : undefined;
}

/** What lies at an address as a browser or a proxy sends it, and whether this reader may have it. */
export function placeAt(reading: Reading, address: string): Located | undefined {
  const key = routeKeyOfHref(address);
  // A proxy resolves these itself, so the address would not mean here what it means there.
  if (!address.startsWith('/') || /\/\.\.?(\/|$)|\\|\/\/|\p{Cc}/u.test(key)) return undefined;
  const at = (path: string, allowed: boolean, place?: Place) => ({ allowed, place, path, href: encodePath(path) });

  const file = findFile(reading, key);
  if (file) return at(key, mayReadFile(reading, file));
  for (const path of [key, routeKey(key.replace(/(\/index)?\.html$/, '') || '/')]) {
    const route = findRoute(reading.index, path);
    if (route) return at(path, canOpen(reading, route), placeOf(route));
    if (redirectFor(reading, path)) return at(path, true);
    if (path === routeKey(reading.store.manifest.site.baseUrl)) return at(path, readsAnything(reading));
  }
  return undefined;
}
