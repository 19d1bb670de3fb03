import type { StoredPage } from '../store/manifest';
import type { View } from '../theme/views';
import { listedDocs, listedPosts } from './find-route';
import { frameFor } from './frame';
import { headFor } from './head';
import { liveViewFor } from './live-view';
import type { Reading } from './reading';
import { articleFor } from './screens/article';
import { archiveContent, authorsContent, postContent, postsContent } from './screens/blog';
import type { Content } from './screens/content';
import { docContent, indexContent, tagContent, tagsContent } from './screens/docs';
import { editionAt, type Route, scopeOf } from './site-index';

function pageContent(reading: Reading, page: StoredPage, search: URLSearchParams): Content {
  const scope = scopeOf(reading.index, page);
  if (scope) return docContent(reading, scope, page, search);
  const blog = page.post && reading.index.blogs.find(({ posts }) => posts.includes(page));
  if (blog) return postContent(reading, blog, page);
  const { article, doc, modules } = articleFor(reading, page, { search });
  return {
    screen: page.route
      ? { kind: 'component', body: article.body }
      : { kind: 'page', article: { ...article, heading: undefined } },
    page,
    doc,
    modules,
  };
}

function contentOf(reading: Reading, route: Route, search: URLSearchParams): Content {
  switch (route.kind) {
    case 'page':
      return pageContent(reading, route.page, search);
    case 'index':
      return indexContent(reading, route.scope, route.sidebar, route.category);
    case 'tags':
      return {
        ...tagsContent(listedDocs(reading, route.scope), route.scope.edition.messages),
        position: { scope: route.scope },
      };
    case 'tag':
      return tagContent(reading, route.scope, route.url);
    case 'posts':
      return postsContent(reading, route);
    case 'blog-tags':
      return tagsContent(listedPosts(reading, route.scope), route.scope.edition.messages);
    case 'authors':
      return authorsContent(reading, route.scope);
    case 'archive':
      return archiveContent(reading, route.scope);
  }
}

/** Everything that the theme shows for a route that the reader may open. */
export function viewOf(reading: Reading, route: Route, key: string, search: URLSearchParams): View {
  const edition = editionAt(reading.index, key);
  const content = contentOf(reading, route, search);
  const { screen, modules = [], position } = content;
  const at = { edition, key, ...position };
  const head = headFor(reading, edition, content);
  const { mermaidUrl } = reading.store.manifest;
  return {
    screen,
    frame: frameFor(reading, at),
    head: {
      ...head,
      stylesheets: [...new Set([...head.stylesheets, ...modules.flatMap(({ stylesheets }) => stylesheets)])],
    },
    live: liveViewFor(reading, modules, at, { ...content, params: route.kind === 'page' ? route.params : undefined }),
    mermaid: mermaidUrl ? { url: mermaidUrl, ...edition.theme.mermaid } : undefined,
  };
}
