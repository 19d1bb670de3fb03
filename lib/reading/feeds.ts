import { Feed } from 'feed';
import { encodePath, joinPaths } from '../site/urls';
import { listedPosts } from './find-route';
import { plainHtml } from './markdown';
import type { Reading } from './reading';

const KINDS = {
  rss: { file: 'rss.xml', type: 'application/rss+xml', write: (feed: Feed) => feed.rss2() },
  atom: { file: 'atom.xml', type: 'application/atom+xml', write: (feed: Feed) => feed.atom1() },
  json: { file: 'feed.json', type: 'application/feed+json', write: (feed: Feed) => feed.json1() },
};

/** The feed at an address, of the posts that this reader may read. With none, there is no feed. */
export function feedAt(reading: Reading, path: string, origin: string): { text: string; type: string } | undefined {
  for (const scope of reading.index.blogs) {
    const { url, feed: options, description } = scope.blog;
    const kind = Object.entries(KINDS).find(
      ([name, { file }]) => options.types.includes(name) && joinPaths(url, file) === path,
    )?.[1];
    const posts = kind ? listedPosts(reading, scope).slice(0, options.limit) : [];
    if (!kind || posts.length === 0) continue;

    const link = origin + encodePath(url);
    const title = options.title ?? `${reading.store.manifest.site.title} Blog`;
    const updated = new Date(posts[0]?.post?.date ?? 0);
    const feed = new Feed({
      id: link,
      link,
      title,
      updated,
      description: options.description ?? description,
      copyright: options.copyright,
      language: scope.edition.htmlLang,
    });
    for (const page of posts) {
      const address = origin + encodePath(page.url);
      feed.addItem({
        id: address,
        link: address,
        title: page.title,
        description: page.description,
        date: new Date(page.post?.date ?? 0),
        // The JSON writer throws at an empty list.
        author: page.post?.authors[0] && page.post.authors.map(({ name, url }) => ({ name, link: url })),
        category: page.tags.map(({ label }) => ({ name: label, term: label })),
        content: plainHtml(reading, page).replace(/ (href|src)="\/(?!\/)/g, ` $1="${origin}/`),
      });
    }
    return { text: kind.write(feed), type: kind.type };
  }
  return undefined;
}
