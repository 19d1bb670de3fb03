import { type PageTable, pageTableOf, scopeKey } from '../model/catalog';
import type { Manifest, StoredPage } from '../model/manifest';
import type { Blog, CategoryItem, DocsInstance, LocaleSite, SidebarItem, Version } from '../model/site';
import { routeKey } from '../model/urls';
import { LazyMap } from './lazy-map';

/** One version of one docs instance, in one language. */
export interface DocsScope {
  key: string;
  localeSite: LocaleSite;
  instance: DocsInstance;
  version: Version;
  docs: LazyMap<number, StoredPage>;
  /** The docs whose slug is `/`. */
  roots: StoredPage[];
  tagUrls: string[];
}

export interface BlogScope {
  localeSite: LocaleSite;
  blog: Blog;
  /** In the blog's order. */
  posts: StoredPage[];
}

export type BlogList = { list: 'all' } | { list: 'tag' | 'author'; url: string };

export type Route =
  | { kind: 'page'; page: StoredPage; params?: Record<string, string> }
  | { kind: 'index'; scope: DocsScope; sidebar: string; category: CategoryItem }
  | { kind: 'tags'; scope: DocsScope }
  | { kind: 'tag'; scope: DocsScope; url: string }
  | ({ kind: 'posts'; scope: BlogScope; number: number } & BlogList)
  | { kind: 'blog-tags' | 'authors' | 'archive'; scope: BlogScope };

/** The manifest, arranged for look-ups that read only the pages that they find. It is the same for every reader. */
export interface SiteIndex {
  manifest: Manifest;
  routes: LazyMap<number | Route, Route>;
  /** Plugin routes that match more than one URL, the most specific first. */
  patternPages: StoredPage[];
  bySource: LazyMap<number, StoredPage>;
  scopes: Map<string, DocsScope>;
  blogs: BlogScope[];
}

export function findDocsScope(
  { scopes }: SiteIndex,
  { locale, doc }: Pick<StoredPage, 'locale' | 'doc'>,
): DocsScope | undefined {
  return doc && scopes.get(scopeKey(locale, doc.instance, doc.version));
}

function categoriesIn(items: readonly SidebarItem[]): CategoryItem[] {
  return items.filter((item) => item.type === 'category').flatMap((item) => [item, ...categoriesIn(item.items)]);
}

function docsRoutes(scope: DocsScope): [string, Route][] {
  const indexes = Object.entries(scope.version.sidebars).flatMap(([sidebar, items]) =>
    categoriesIn(items).flatMap((category): [string, Route][] =>
      category.index ? [[category.index.url, { kind: 'index', scope, sidebar, category }]] : [],
    ),
  );
  return [
    ...indexes,
    [scope.version.tagsUrl, { kind: 'tags', scope }],
    ...scope.tagUrls.map((url): [string, Route] => [url, { kind: 'tag', scope, url }]),
  ];
}

function blogRoutes(scope: BlogScope): [string, Route][] {
  const { blog, posts } = scope;
  const listAt = (list: 'tag' | 'author', url: string): [string, Route] => [
    url,
    { kind: 'posts', scope, number: 1, list, url },
  ];
  return [
    [blog.url, { kind: 'posts', scope, number: 1, list: 'all' }],
    [blog.tagsUrl, { kind: 'blog-tags', scope }],
    [blog.authorsUrl, { kind: 'authors', scope }],
    ...(blog.archiveUrl ? [[blog.archiveUrl, { kind: 'archive', scope }] satisfies [string, Route]] : []),
    ...blog.authorsWithoutPosts.flatMap(({ pageUrl }) => (pageUrl ? [listAt('author', pageUrl)] : [])),
    ...posts.flatMap(({ tags, post }) => [
      ...tags.map(({ url }) => listAt('tag', url)),
      ...(post?.authors ?? []).flatMap(({ pageUrl }) => (pageUrl ? [listAt('author', pageUrl)] : [])),
    ]),
  ];
}

function numbersByKey(keys: readonly string[], numbers?: readonly number[]): Map<string, number> {
  const map = new Map<string, number>();
  for (let at = 0; at < keys.length; at++) map.set(keys[at] ?? '', numbers?.[at] ?? at);
  return map;
}

function docsScopes(localeSite: LocaleSite, { catalog, pageAt }: PageTable): DocsScope[] {
  return localeSite.instances.flatMap((instance) =>
    instance.versions.map((version) => {
      const key = scopeKey(localeSite.locale, instance.id, version.name);
      const { ids = [], pages = [], roots = [], tagUrls = [] } = catalog.docs[key] ?? {};
      const docs = new LazyMap(() => numbersByKey(ids, pages), pageAt);
      return { key, localeSite, instance, version, docs, roots: roots.map(pageAt), tagUrls };
    }),
  );
}

function blogScopes(localeSite: LocaleSite, { catalog, pageAt }: PageTable): BlogScope[] {
  return localeSite.blogs.map((blog) => ({
    localeSite,
    blog,
    posts: catalog.posts
      .map(pageAt)
      .filter(({ locale, post }) => locale === localeSite.locale && post?.blog === blog.id)
      .sort((a, b) => (blog.ascending ? 1 : -1) * String(a.post?.date).localeCompare(String(b.post?.date))),
  }));
}

/** Of two routes at one URL, the first wins, and a page comes before any list. */
function listRoutes(routeKeys: readonly string[], lists: [string, Route][]): Map<string, number | Route> {
  const routes = new Map<string, number | Route>();
  routeKeys.forEach((key, number) => {
    if (key && !routes.has(key)) routes.set(key, number);
  });
  for (const [url, route] of lists) if (!routes.has(routeKey(url))) routes.set(routeKey(url), route);
  return routes;
}

function buildSiteIndex(manifest: Manifest): SiteIndex {
  const table = pageTableOf(manifest);
  const { catalog, pageAt } = table;
  const scopes = manifest.localeSites.flatMap((localeSite) => docsScopes(localeSite, table));
  const blogs = manifest.localeSites.flatMap((localeSite) => blogScopes(localeSite, table));
  const patternPages = [...catalog.routeKeys.keys()]
    .filter((number) => !catalog.routeKeys[number])
    .map(pageAt)
    .sort(
      (a, b) => b.url.split('/').length - a.url.split('/').length || a.url.split(':').length - b.url.split(':').length,
    );
  return {
    manifest,
    routes: new LazyMap(
      () => listRoutes(catalog.routeKeys, [...scopes.flatMap(docsRoutes), ...blogs.flatMap(blogRoutes)]),
      (seed): Route => (typeof seed === 'number' ? { kind: 'page', page: pageAt(seed) } : seed),
    ),
    patternPages,
    bySource: new LazyMap(() => numbersByKey(catalog.sources), pageAt),
    scopes: new Map(scopes.map((scope) => [scope.key, scope])),
    blogs,
  };
}

const indexes = new WeakMap<Manifest, SiteIndex>();

export function siteIndex(manifest: Manifest): SiteIndex {
  const index = indexes.get(manifest) ?? buildSiteIndex(manifest);
  indexes.set(manifest, index);
  return index;
}

/** The locale site that a URL path belongs to, judged by its base URL. */
export function localeSiteForPath({ manifest: { localeSites } }: SiteIndex, path: string): LocaleSite {
  const localeSite = localeSites.findLast(({ baseUrl }) => `${path}/`.startsWith(baseUrl)) ?? localeSites[0];
  if (!localeSite) throw new Error('The build has no language');
  return localeSite;
}
