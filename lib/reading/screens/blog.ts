import type { Author } from '../../site/model';
import { encodePath, joinPaths, withSlashStyle } from '../../site/urls';
import type { LiveModule, StoredPage } from '../../store/manifest';
import { messagesFrom, pluralForm } from '../../theme/api/messages';
import type { BlogChrome, PostView, StepView } from '../../theme/views';
import { listedPosts } from '../find-route';
import type { Reading } from '../reading';
import type { BlogScope, Route } from '../site-index';
import { articleFor } from './article';
import type { Content } from './content';

const WORDS_A_MINUTE = 200;

const stepTo = ({ url, title }: StoredPage): StepView => ({ href: encodePath(url), label: title });

function recentFor(reading: Reading, scope: BlogScope, open?: StoredPage): BlogChrome['recent'] {
  const posts = listedPosts(reading, scope).slice(0, scope.blog.sidebarCount);
  return posts.length > 0
    ? { title: scope.blog.sidebarTitle, posts: posts.map((page) => ({ ...stepTo(page), active: page === open })) }
    : undefined;
}

function postView(
  reading: Reading,
  { blog }: BlogScope,
  page: StoredPage,
  excerpt: boolean,
): { post: PostView; modules: LiveModule[] } {
  const { article, doc, modules, isCut } = articleFor(reading, page, { excerpt });
  const { date = '', authors = [] } = page.post ?? {};
  const readingTime = page.words / WORDS_A_MINUTE;
  const metadata = {
    ...doc.metadata,
    date,
    readingTime,
    hasTruncateMarker: isCut,
    authors: authors.map((author) => ({ ...author, imageURL: author.imageUrl })),
  };
  const data = reading.store.manifest.overrides.includes('BlogPostItem')
    ? { ...doc, metadata, assets: { authorsImageUrls: [] }, isBlogPostPage: !excerpt }
    : undefined;
  return {
    modules,
    post: {
      ...article,
      title: page.title,
      href: encodePath(page.url),
      date,
      authors,
      isCut,
      data,
      minutes: blog.showReadingTime ? Math.ceil(readingTime) || 1 : undefined,
    },
  };
}

export function postContent(reading: Reading, scope: BlogScope, page: StoredPage): Content {
  const posts = listedPosts(reading, scope);
  const at = posts.indexOf(page);
  const [previous, next] = [posts[at - 1], posts[at + 1]].map((other) =>
    other && at >= 0 ? stepTo(other) : undefined,
  );
  const { post, modules } = postView(reading, scope, page, false);
  return { screen: { kind: 'post', post, previous, next, recent: recentFor(reading, scope, page) }, page, modules };
}

export function postsContent(reading: Reading, route: Extract<Route, { kind: 'posts' }>): Content {
  const { scope, number } = route;
  const { blog, edition } = scope;
  const t = messagesFrom(edition.messages);
  const all = listedPosts(reading, scope, route);
  const size = blog.postsPerPage ?? all.length;
  const listUrl = route.list === 'all' ? blog.url : route.url;
  const hrefOf = (to: number): string =>
    encodePath(
      to === 1 ? listUrl : withSlashStyle(joinPaths(listUrl, blog.pagePath, String(to)), reading.store.manifest.site),
    );
  const views = all.slice((number - 1) * size, number * size).map((page) => postView(reading, scope, page, true));

  const nPosts = pluralForm(
    all.length,
    t('theme.blog.post.plurals', 'One post|{count} posts', { count: all.length }),
    edition.locale,
  );
  const tag = all[0]?.tags.find(({ url }) => route.list === 'tag' && url === listUrl);
  const author = all[0]?.post?.authors.find(({ pageUrl }) => route.list === 'author' && pageUrl === listUrl);
  let about: { title: string; description?: string; back?: StepView } = {
    title: blog.title,
    description: blog.description === 'Blog' ? undefined : blog.description,
  };
  if (tag) {
    const back = { href: encodePath(blog.tagsUrl), label: t('theme.tags.tagsPageLink', 'View all tags') };
    about = {
      title: t('theme.blog.tagTitle', '{nPosts} tagged with "{tagName}"', { nPosts, tagName: tag.label }),
      description: tag.description,
      back,
    };
  } else if (author) {
    const back = { href: encodePath(blog.authorsUrl), label: t('theme.blog.authorsList.viewAll', 'View all authors') };
    about = {
      title: t('theme.blog.author.pageTitle', '{authorName} - {nPosts}', { nPosts, authorName: author.name ?? '' }),
      description: author.description,
      back,
    };
  }
  const previous =
    number > 1
      ? { href: hrefOf(number - 1), label: t('theme.blog.paginator.newerEntries', 'Newer entries') }
      : undefined;
  const next =
    number * size < all.length
      ? { href: hrefOf(number + 1), label: t('theme.blog.paginator.olderEntries', 'Older entries') }
      : undefined;
  return {
    screen: {
      kind: 'posts',
      ...about,
      author,
      previous,
      next,
      posts: views.map(({ post }) => post),
      recent: recentFor(reading, scope),
    },
    title: about.title,
    description: about.description,
    modules: views.flatMap(({ modules }) => modules),
  };
}

export function authorsContent(reading: Reading, scope: BlogScope): Content {
  const authors = new Map<string, Author & { count: number }>();
  for (const author of listedPosts(reading, scope).flatMap(({ post }) => post?.authors ?? [])) {
    const key = author.pageUrl ?? author.name ?? '';
    authors.set(key, { ...author, count: (authors.get(key)?.count ?? 0) + 1 });
  }
  const title = messagesFrom(scope.edition.messages)('theme.blog.authorsList.pageTitle', 'Authors');
  return { screen: { kind: 'authors', title, authors: [...authors.values()] }, title };
}

export function archiveContent(reading: Reading, scope: BlogScope): Content {
  const title = messagesFrom(scope.edition.messages)('theme.blog.archive.title', 'Archive');
  return {
    screen: {
      kind: 'archive',
      title,
      posts: listedPosts(reading, scope).map((page) => ({ ...stepTo(page), date: page.post?.date ?? '' })),
    },
    title,
  };
}
