import type { StoredPage } from '../model/manifest';
import type { LocaleSite } from '../model/site';
import { encodePath, routeKey } from '../model/urls';
import type { NavItem } from '../theme/api/nav-items';
import { canFollowLink, listedDocs, listedPosts } from './find-route';
import type { ReaderContext } from './reader-context';
import { sidebarFor } from './sidebar';
import { itemsIn } from './sidebar-branches';
import type { DocsScope } from './site-index';

/**
 * The URL of the first doc or generated index among the items. Plain links are skipped, since they may lead anywhere.
 */
export function firstPageHref(items: Iterable<NavItem>): string | undefined {
  for (const item of items) {
    const href =
      item.type === 'category'
        ? (item.href ?? firstPageHref(itemsIn(item)))
        : item.type === 'link' && item.docId !== undefined && item.href;
    if (href) return href;
  }
  return undefined;
}

/** The URL of a version's start page for this reader. Returns undefined if they can read none of its listed docs. */
export function versionStartHref(context: ReaderContext, scope: DocsScope): string | undefined {
  return context.memo(`start ${scope.key}`, () => {
    const hrefOf = (page: StoredPage | undefined): string | undefined => page && encodePath(page.url);
    const root = scope.roots.find((page) => !page.unlisted && context.canRead(page));
    const inSidebars = Object.keys(scope.version.sidebars)
      .map((name) => firstPageHref(sidebarFor(context, scope, name)))
      .find(Boolean);
    return hrefOf(root) ?? inSidebars ?? hrefOf(listedDocs(context, scope)[0]);
  });
}

/** The URL of the first page in a language that the reader can read, trying docs, then blogs, then other pages. */
export function firstReadableHref(context: ReaderContext, localeSite: LocaleSite): string | undefined {
  return context.memo(`first ${localeSite.locale}`, () => {
    const { scopes, blogs, manifest, patternPages: patterns } = context.index;
    const ofDocs = [...scopes.values()]
      .filter((scope) => scope.localeSite === localeSite)
      .sort((a, b) => Number(b.version.isLast) - Number(a.version.isLast));
    for (const scope of ofDocs) if (versionStartHref(context, scope)) return versionStartHref(context, scope);
    const blog = blogs.find((scope) => scope.localeSite === localeSite && listedPosts(context, scope).length > 0)?.blog;
    const other =
      blog ??
      manifest.pages.find(
        (page) =>
          page.locale === localeSite.locale && !page.unlisted && !patterns.includes(page) && context.canRead(page),
      );
    return other && encodePath(other.url);
  });
}

export function homeHref(context: ReaderContext, localeSite: LocaleSite): string {
  const hasHome = context.index.routes.has(routeKey(localeSite.baseUrl)) && canFollowLink(context, localeSite.baseUrl);
  return (!hasHome && firstReadableHref(context, localeSite)) || localeSite.baseUrl;
}

/** The URL of the same doc in another version, or of that version's start page if the doc is missing or unreadable. */
export function docHrefInVersion(context: ReaderContext, scope: DocsScope, id: string | undefined): string | undefined {
  const sameDoc = id === undefined ? undefined : scope.docs.get(id);
  return sameDoc && context.canRead(sameDoc) ? encodePath(sameDoc.url) : versionStartHref(context, scope);
}
