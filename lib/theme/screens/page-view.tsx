import type { ReactNode } from 'react';
import { Enhancer } from '../client/enhancer';
import { flattened } from '../frame/flattened';
import { HeadTags } from '../frame/head-tags';
import { layout } from '../frame/layout';
import { Parts } from '../frame/parts';
import { LazyPage } from '../live/lazy';
import type { Screen, View } from '../views';
import { articleFooter, Columns, chunkNodes, DateText, desktopToc, lockMark, notice, Prose, TagList } from './article';
import { AuthorCard, postScreen, postsScreen } from './blog';
import { cardsScreen, docScreen } from './docs';

function listScreen(parts: Parts, title: string, list: ReactNode): ReactNode {
  const children = (
    <Columns>
      <header className="carrel-heading">
        <h1>{title}</h1>
      </header>
      {list}
    </Columns>
  );
  return layout(parts, { children });
}

function plainScreen(parts: Parts, { article }: Extract<Screen, { kind: 'page' }>, controls: ReactNode): ReactNode {
  const children = (
    <Columns toc={desktopToc(parts, article)}>
      {notice(parts, article)}
      <div className="carrel-topline__tools">
        {lockMark(parts, article)}
        {controls}
      </div>
      <article>
        <Prose article={article} className="markdown" />
        {articleFooter(parts, article)}
      </article>
    </Columns>
  );
  return layout(parts, { className: 'mdx-wrapper mdx-page plugin-pages', children });
}

function screenNode(parts: Parts, screen: Screen, controls: ReactNode): ReactNode {
  switch (screen.kind) {
    case 'doc':
      return docScreen(parts, screen, controls);
    case 'cards':
      return cardsScreen(parts, screen);
    case 'page':
      return plainScreen(parts, screen, controls);
    case 'post':
      return postScreen(parts, screen, controls);
    case 'posts':
      return postsScreen(parts, screen);
    case 'component':
      // The component draws the frame itself, if it wants one, from the originals that this keeps.
      layout(parts, { className: 'plugin-pages' });
      return chunkNodes(screen.body);
    case 'tags':
      return listScreen(parts, screen.title, <TagList tags={screen.tags} />);
    case 'authors': {
      const cards = screen.authors.map((author) => (
        <AuthorCard key={author.pageUrl ?? author.name} author={author} note={String(author.count)} />
      ));
      return listScreen(parts, screen.title, <div className="carrel-cards">{cards}</div>);
    }
    case 'archive': {
      const rows = screen.posts.map(({ href, label, date }) => (
        <li key={href}>
          <a href={href}>{label}</a> <DateText date={date} locale={parts.frame.locale} />
        </li>
      ));
      return listScreen(parts, screen.title, <ul className="carrel-archive">{rows}</ul>);
    }
  }
}

/** One page of the site. `controls` are an admin's, and go beside the lock mark. */
export function PageView({
  view: { frame, head, screen, live, mermaid },
  controls,
}: {
  view: View;
  controls?: ReactNode;
}): ReactNode {
  // A React page takes its frame from the originals, and so does a site that has parts of its own.
  const parts = new Parts(frame, live !== undefined && (screen.kind === 'component' || frame.overrides.length > 0));
  const page = flattened(screenNode(parts, screen, controls));
  return (
    <>
      {head.title && <title>{head.title}</title>}
      {live ? (
        <LazyPage
          view={live}
          originals={Object.fromEntries(Object.entries(parts.originals).map(([name, node]) => [name, flattened(node)]))}
        >
          {page}
        </LazyPage>
      ) : (
        page
      )}
      <HeadTags {...head} />
      <Enhancer mermaid={mermaid} />
    </>
  );
}
