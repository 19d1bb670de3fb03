import { SITE_PLACE } from '../access/place';
import type { StoredFile, StoredPage } from '../model/manifest';
import { pagePathsOfHtmlFile } from '../model/old-urls';
import { matchRoute } from '../model/route-pattern';
import type { Author, SidebarItem } from '../model/site';
import { hasProtocol, routeKey, routeKeyOfHref } from '../model/urls';
import { canReadFile, findFile } from './files';
import type { ReaderContext } from './reader-context';
import type { BlogList, BlogScope, DocsScope, Route, SiteIndex } from './site-index';

const WHOLE_SITE = { place: SITE_PLACE };

/** Before 3.10, Docusaurus put the further pages of an author's posts below the name of the authors' folder. */
export function olderPagePath({ list, scope: { blog } }: Extract<Route, { kind: 'posts' }>): string | undefined {
  return list === 'author' ? routeKey(blog.authorsUrl).split('/').at(-1) : blog.pagePath;
}

export function findRoute(index: SiteIndex, key: string): Route | undefined {
  const exact = index.routes.get(key);
  if (exact) return exact;
  const [, first = '', word, number] = /^(.*)\/([^/]+)\/([1-9]\d{0,5})$/.exec(key) ?? [];
  const list = word ? index.routes.get(first || '/') : undefined;
  if (list?.kind === 'posts' && [list.scope.blog.pagePath, olderPagePath(list)].includes(word) && number !== '1')
    return { ...list, number: Number(number) };
  for (const page of index.patternPages) {
    const params = page.route && matchRoute(page.route, key);
    if (params) return { kind: 'page', page, params };
  }
  return undefined;
}

/** The docs of a version that lists may show to this reader. */
export function listedDocs(context: ReaderContext, scope: DocsScope): StoredPage[] {
  return context.memo(`docs ${scope.key}`, () =>
    scope.docs.values().filter((page) => !page.unlisted && context.canRead(page)),
  );
}

export function listedPosts(
  context: ReaderContext,
  { posts }: BlogScope,
  of: BlogList = { list: 'all' },
): StoredPage[] {
  const belongs = ({ tags, post }: StoredPage): boolean =>
    of.list === 'all' ||
    (of.list === 'tag'
      ? tags.some(({ url }) => url === of.url)
      : (post?.authors ?? []).some(({ pageUrl }) => pageUrl === of.url));
  return posts.filter((page) => !page.unlisted && belongs(page) && context.canRead(page));
}

export function listedAuthorsWithoutPosts(context: ReaderContext, { blog }: BlogScope): Author[] {
  return context.canRead(blog.target) ? blog.authorsWithoutPosts : [];
}

/** A list that is empty for everyone hides no post, so it follows the blog's folder. */
function canOpenEmptyList(context: ReaderContext, route: Extract<Route, { kind: 'posts' }>): boolean {
  const { scope } = route;
  if (route.number > 1) return false;
  if (route.list === 'all') return scope.posts.length === 0 && context.canRead(scope.blog.target);
  return listedAuthorsWithoutPosts(context, scope).some(({ pageUrl }) => pageUrl === route.url);
}

/** Whether the items contain a doc that the reader may read. Returns undefined if they contain no docs at all. */
export function containsReadableDoc(
  context: ReaderContext,
  scope: DocsScope,
  items: readonly SidebarItem[],
): boolean | undefined {
  let answer: false | undefined;
  for (const item of items) {
    const id = item.type === 'category' ? item.docId : 'id' in item ? item.id : undefined;
    const page = id === undefined ? undefined : scope.docs.get(id);
    const below = item.type === 'category' ? containsReadableDoc(context, scope, item.items) : undefined;
    if (below || (page && context.canRead(page))) return true;
    if (page || below === false) answer = false;
  }
  return answer;
}

/**
 * A list page opens only if the reader can read something in it. A category index with no docs follows its version's
 * access.
 */
export function canOpenRoute(context: ReaderContext, route: Route): boolean {
  switch (route.kind) {
    case 'page':
      return context.canRead(route.page);
    case 'index':
      return containsReadableDoc(context, route.scope, route.category.items) ?? context.canRead(route.scope.version);
    case 'tags':
      return listedDocs(context, route.scope).some(({ tags }) => tags.length > 0);
    case 'tag':
      return route.scope.docs
        .values()
        .some((page) => page.tags.some(({ url }) => url === route.url) && context.canRead(page));
    case 'posts':
      return (
        canOpenEmptyList(context, route) ||
        listedPosts(context, route.scope, route).length >
          (route.number - 1) * (route.scope.blog.postsPerPage ?? Number.MAX_SAFE_INTEGER)
      );
    case 'authors':
      return listedPosts(context, route.scope).length + listedAuthorsWithoutPosts(context, route.scope).length > 0;
    default:
      return listedPosts(context, route.scope).length > 0;
  }
}

/** The decoded path on this site that a link leads to, after following a configured redirect. */
function linkedPath({ store }: ReaderContext, href: string): string | undefined {
  const { site, redirects } = store.manifest;
  const local = site.url && href.startsWith(site.url + site.baseUrl) ? href.slice(site.url.length) : href;
  if (hasProtocol(local) || !local.startsWith('/')) return undefined;
  const key = routeKeyOfHref(local);
  return Object.hasOwn(redirects, key) ? routeKeyOfHref(redirects[key] ?? key) : key;
}

/** The route that a link points to, also as `PAGE.md` or `PAGE.html`. Returns undefined for an external or unknown link. */
export function resolveLinkRoute(context: ReaderContext, href: string): Route | undefined {
  const path = linkedPath(context, href);
  if (path === undefined) return undefined;
  const { redirects } = context.store.manifest;
  const paths = [path, ...pagePathsOfHtmlFile(path.replace(/\.md$/, '.html'))];
  const targets = paths.map((key) => (Object.hasOwn(redirects, key) && linkedPath(context, key)) || key);
  return targets.map((key) => findRoute(context.index, key)).find(Boolean);
}

function resolveLinkFile(context: ReaderContext, href: string): StoredFile | undefined {
  const path = linkedPath(context, href);
  return path === undefined ? undefined : (findFile(context, path) ?? findFile(context, `${path}/index.html`));
}

/** Whether the reader may open a link's target. Returns undefined if the link points to no route or file of this site. */
export function canFollowLink(context: ReaderContext, href: string): boolean | undefined {
  const route = resolveLinkRoute(context, href);
  if (route) return canOpenRoute(context, route);
  const file = resolveLinkFile(context, href);
  return file && canReadFile(context, file);
}

/**
 * HTML from the config is hidden if it links to any page or file that the reader may not open, since it would reveal it.
 */
export function canShowHtml(context: ReaderContext, html: string): boolean {
  return [...html.matchAll(/href=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g)].every(
    ([, ...href]) => canFollowLink(context, href.join('')) !== false,
  );
}

/**
 * The target of a configured redirect. Returns undefined if the reader may not open it, since the URL would reveal the
 * page.
 */
export function findRedirect(context: ReaderContext, key: string): string | undefined {
  const { redirects } = context.store.manifest;
  const to = Object.hasOwn(redirects, key) ? redirects[key] : undefined;
  return to && (canFollowLink(context, to) ?? context.canRead(WHOLE_SITE)) ? to : undefined;
}
