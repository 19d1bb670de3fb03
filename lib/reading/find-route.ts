import { SITE } from '../access/place';
import type { SidebarItem } from '../site/model';
import { matchRoute } from '../site/route-pattern';
import { hasProtocol, routeKeyOfHref } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import type { Reading } from './reading';
import type { BlogList, BlogScope, DocsScope, Route, SiteIndex } from './site-index';

const WHOLE_SITE = { place: SITE };

export function findRoute(index: SiteIndex, key: string): Route | undefined {
  const exact = index.routes.get(key);
  if (exact) return exact;
  const [, first = '', word, number] = /^(.*)\/([^/]+)\/([1-9]\d{0,5})$/.exec(key) ?? [];
  const list = word ? index.routes.get(first || '/') : undefined;
  if (list?.kind === 'posts' && list.scope.blog.pagePath === word && number !== '1')
    return { ...list, number: Number(number) };
  for (const page of index.patterns) {
    const params = page.route && matchRoute(page.route, key);
    if (params) return { kind: 'page', page, params };
  }
  return undefined;
}

/** The docs of a version that lists may show to this reader. */
export function listedDocs(reading: Reading, scope: DocsScope): StoredPage[] {
  return reading.keep(`docs ${scope.key}`, () =>
    [...scope.docs.values()].filter((page) => !page.unlisted && reading.canRead(page)),
  );
}

export function listedPosts(reading: Reading, { posts }: BlogScope, of: BlogList = { list: 'all' }): StoredPage[] {
  const belongs = ({ tags, post }: StoredPage): boolean =>
    of.list === 'all' ||
    (of.list === 'tag'
      ? tags.some(({ url }) => url === of.url)
      : (post?.authors ?? []).some(({ pageUrl }) => pageUrl === of.url));
  return posts.filter((page) => !page.unlisted && belongs(page) && reading.canRead(page));
}

/** Whether items lead to a doc that the reader may read, or nothing if they lead to no doc at all. */
export function holdsReadable(reading: Reading, scope: DocsScope, items: readonly SidebarItem[]): boolean | undefined {
  let answer: false | undefined;
  for (const item of items) {
    const id = item.type === 'category' ? item.docId : 'id' in item ? item.id : undefined;
    const page = id === undefined ? undefined : scope.docs.get(id);
    const below = item.type === 'category' ? holdsReadable(reading, scope, item.items) : undefined;
    if (below || (page && reading.canRead(page))) return true;
    if (page || below === false) answer = false;
  }
  return answer;
}

/** A list exists for a reader only if something in it does. */
export function canOpen(reading: Reading, route: Route): boolean {
  switch (route.kind) {
    case 'page':
      return reading.canRead(route.page);
    case 'index':
      return holdsReadable(reading, route.scope, route.category.items) ?? reading.canRead(route.scope.version);
    case 'tags':
      return listedDocs(reading, route.scope).some(({ tags }) => tags.length > 0);
    case 'tag':
      return [...route.scope.docs.values()].some(
        (page) => page.tags.some(({ url }) => url === route.url) && reading.canRead(page),
      );
    case 'posts':
      return (
        listedPosts(reading, route.scope, route).length >
        (route.number - 1) * (route.scope.blog.postsPerPage ?? Number.MAX_SAFE_INTEGER)
      );
    default:
      return listedPosts(reading, route.scope).length > 0;
  }
}

/** Where on the site a link leads, after its redirect if it has one. */
export function routeOfLink(reading: Reading, href: string): Route | undefined {
  const { url: origin, baseUrl } = reading.store.manifest.site;
  const local = origin && href.startsWith(origin + baseUrl) ? href.slice(origin.length) : href;
  if (hasProtocol(local) || !local.startsWith('/')) return undefined;
  const key = routeKeyOfHref(local);
  const { redirects } = reading.store.manifest;
  return findRoute(reading.index, Object.hasOwn(redirects, key) ? routeKeyOfHref(redirects[key] ?? key) : key);
}

/** Whether a reader may be shown a link, or nothing if it leads to no page of the site. */
export function canFollow(reading: Reading, href: string): boolean | undefined {
  const route = routeOfLink(reading, href);
  return route && canOpen(reading, route);
}

/** Markup from a config is shown only if every link in it may be. */
export function canShowHtml(reading: Reading, html: string): boolean {
  return [...html.matchAll(/href=["']?([^"'\s>]+)/g)].every(([, href = '']) => canFollow(reading, href) !== false);
}

/** Where a redirect of the site leads, if this reader may know. */
export function redirectFor(reading: Reading, key: string): string | undefined {
  const { redirects } = reading.store.manifest;
  const to = Object.hasOwn(redirects, key) ? redirects[key] : undefined;
  return to && (canFollow(reading, to) ?? reading.canRead(WHOLE_SITE)) ? to : undefined;
}
