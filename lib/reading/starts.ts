import type { Edition } from '../site/model';
import { encodePath, routeKey } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import type { NavItem } from '../theme/api/nav-items';
import { canFollow, listedDocs, listedPosts } from './find-route';
import type { Reading } from './reading';
import { sidebarFor } from './sidebar';
import type { DocsScope } from './site-index';

/** The first doc or generated index among items. A link to somewhere else is no start. */
export function firstPageHref(items: readonly NavItem[]): string | undefined {
  for (const item of items) {
    const href =
      item.type === 'category'
        ? (item.href ?? firstPageHref(item.items))
        : item.type === 'link' && item.docId !== undefined && item.href;
    if (href) return href;
  }
  return undefined;
}

/** Where a version starts for this reader, or nothing if they can read none of it. */
export function startOf(reading: Reading, scope: DocsScope): string | undefined {
  return reading.keep(`start ${scope.key}`, () => {
    const hrefOf = (page: StoredPage | undefined): string | undefined => page && encodePath(page.url);
    const root = scope.roots.find((page) => !page.unlisted && reading.canRead(page));
    const inSidebars = Object.keys(scope.version.sidebars)
      .map((name) => firstPageHref(sidebarFor(reading, scope, name)))
      .find(Boolean);
    return hrefOf(root) ?? inSidebars ?? hrefOf(listedDocs(reading, scope)[0]);
  });
}

/** The first page of a language that the reader can read. */
export function firstReadable(reading: Reading, edition: Edition): string | undefined {
  return reading.keep(`first ${edition.locale}`, () => {
    const { scopes, blogs, manifest, patterns } = reading.index;
    const ofDocs = [...scopes.values()]
      .filter((scope) => scope.edition === edition)
      .sort((a, b) => Number(b.version.isLast) - Number(a.version.isLast));
    for (const scope of ofDocs) if (startOf(reading, scope)) return startOf(reading, scope);
    const blog = blogs.find((scope) => scope.edition === edition && listedPosts(reading, scope).length > 0)?.blog;
    const other =
      blog ??
      manifest.pages.find(
        (page) => page.locale === edition.locale && !page.unlisted && !patterns.includes(page) && reading.canRead(page),
      );
    return other && encodePath(other.url);
  });
}

export function homeHref(reading: Reading, edition: Edition): string {
  const hasHome = reading.index.routes.has(routeKey(edition.baseUrl)) && canFollow(reading, edition.baseUrl);
  return (!hasHome && firstReadable(reading, edition)) || edition.baseUrl;
}

/** The same doc in another version, or else that version's start. */
export function sameDocIn(reading: Reading, scope: DocsScope, id: string | undefined): string | undefined {
  const twin = id === undefined ? undefined : scope.docs.get(id);
  return twin && reading.canRead(twin) ? encodePath(twin.url) : startOf(reading, scope);
}
