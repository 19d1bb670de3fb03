import type { Blog, Edition, Page, SidebarItem, Version } from './model';
import { joinPaths } from './urls';

/** An address at which the site shows something, and the file or setting that puts it there. */
export interface ListedRoute {
  url: string;
  locale: string;
  file?: string;
}

function indexUrls(items: readonly SidebarItem[]): string[] {
  return items.flatMap((item) =>
    item.type === 'category' ? [...(item.index ? [item.index.url] : []), ...indexUrls(item.items)] : [],
  );
}

function versionUrls(version: Version, docs: Page[]): string[] {
  const tagUrls = new Set(docs.flatMap(({ tags }) => tags.map(({ url }) => url)));
  return [
    ...Object.values(version.sidebars).flatMap(indexUrls),
    ...tagUrls,
    ...(tagUrls.size > 0 ? [version.tagsUrl] : []),
  ];
}

function blogUrls(blog: Blog, posts: Page[]): string[] {
  const lists = posts.flatMap(({ tags, post }) => [
    ...tags.map(({ url }) => url),
    ...(post?.authors.flatMap(({ pageUrl }) => pageUrl ?? []) ?? []),
  ]);
  const later = Array.from(
    { length: Math.ceil(posts.length / (blog.postsPerPage ?? Number.POSITIVE_INFINITY)) - 1 },
    (_, at) => joinPaths(blog.url, blog.pagePath, String(at + 2)),
  );
  return [
    ...new Set([
      blog.url,
      blog.tagsUrl,
      blog.authorsUrl,
      ...(blog.archiveUrl ? [blog.archiveUrl] : []),
      ...later,
      ...lists,
    ]),
  ];
}

/** Every address of the site: its pages, and the lists that are made from them. */
export function listRoutes(editions: readonly Edition[], pages: readonly Page[]): ListedRoute[] {
  const made = editions.flatMap(({ locale, instances }) =>
    instances.flatMap(({ id, versions }) =>
      versions.flatMap((version) => {
        const docs = pages.filter(
          (page) => page.locale === locale && page.doc?.instance === id && page.doc.version === version.name,
        );
        return versionUrls(version, docs).map((url) => ({ url, locale }));
      }),
    ),
  );
  const ofBlogs = editions.flatMap(({ locale, blogs }) =>
    blogs.flatMap((blog) =>
      blogUrls(
        blog,
        pages.filter((page) => page.locale === locale && page.post?.blog === blog.id),
      ).map((url) => ({ url, locale })),
    ),
  );
  made.push(...ofBlogs);
  return [...pages.map(({ url, locale, source }) => ({ url, locale, file: source })), ...made];
}
