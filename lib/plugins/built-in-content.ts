import type { DocsInstance, Props } from '../site/model';
import type { LoadedPage } from '../site/source';
import { docData } from '../theme/api/data';

/**
 * The docs and posts as `allContentLoaded` is given them. What a plugin makes of them goes to every reader of its
 * own routes, so pages that their files restrict are left out.
 */
export function builtInContent(
  instances: DocsInstance[],
  loaded: LoadedPage[],
  isRestricted: (place: string) => boolean,
): Record<string, Props> {
  const pages = loaded.filter(({ draft, page }) => !draft && !isRestricted(page.place)).map(({ page }) => page);
  const docs = instances.map(({ id, versions }) => {
    const loadedVersions = versions.map(({ name, label, url, isLast }) => {
      const own = pages.filter(({ doc }) => doc?.instance === id && doc.version === name);
      return {
        versionName: name,
        label,
        path: url,
        isLast,
        docs: own.map((page) => docData(page, [], undefined).metadata),
      };
    });
    return [id, { loadedVersions }];
  });
  const blogs = [...new Set(pages.flatMap(({ post }) => post?.blog ?? []))].map((id) => {
    const blogPosts = pages
      .filter(({ post }) => post?.blog === id)
      .map((page) => ({ id: page.url, metadata: { ...docData(page, [], undefined).metadata, ...page.post } }));
    return [id, { blogPosts }];
  });
  return {
    'docusaurus-plugin-content-docs': Object.fromEntries(docs),
    'docusaurus-plugin-content-blog': Object.fromEntries(blogs),
  };
}
