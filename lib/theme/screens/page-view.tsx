import { Fragment, type ReactNode } from 'react';
import { Enhancer } from '../client/enhancer';
import { collapseStaticHtml } from '../frame/collapse-static-html';
import { HeadTags } from '../frame/head-tags';
import { renderLayout } from '../frame/layout';
import { PartRenderer } from '../frame/part-renderer';
import { LazyPage } from '../live/lazy';
import type { PageViewModel, Screen } from '../views';
import {
  ArticleBody,
  DateText,
  MainColumns,
  renderArticleFooter,
  renderChunks,
  renderDesktopToc,
  renderLockBadge,
  renderNotice,
  TagList,
} from './article';
import { AuthorCard, renderPostListScreen, renderPostScreen } from './blog';
import { renderCardsScreen, renderDocScreen } from './docs';

function renderListScreen(parts: PartRenderer, title: string, list: ReactNode): ReactNode {
  const children = (
    <MainColumns>
      <header className="carrel-heading">
        <h1>{title}</h1>
      </header>
      {list}
    </MainColumns>
  );
  return renderLayout(parts, { children });
}

function renderPageScreen(
  parts: PartRenderer,
  { article }: Extract<Screen, { kind: 'page' }>,
  controls: ReactNode,
): ReactNode {
  const children = (
    <MainColumns toc={renderDesktopToc(parts, article)}>
      {renderNotice(parts, article)}
      <div className="carrel-topline__tools">
        {renderLockBadge(parts, article)}
        {controls}
      </div>
      <article>
        <ArticleBody article={article} className="markdown" />
        {renderArticleFooter(parts, article)}
      </article>
    </MainColumns>
  );
  return renderLayout(parts, { className: 'mdx-wrapper mdx-page plugin-pages', children });
}

function renderScreen(parts: PartRenderer, screen: Screen, controls: ReactNode): ReactNode {
  switch (screen.kind) {
    case 'doc':
      return renderDocScreen(parts, screen, controls);
    case 'cards':
      return renderCardsScreen(parts, screen);
    case 'page':
      return renderPageScreen(parts, screen, controls);
    case 'post':
      return renderPostScreen(parts, screen, controls);
    case 'posts':
      return renderPostListScreen(parts, screen);
    case 'component':
      // Called only to record the frame in `parts.originals`. The page's component renders the frame from there if it
      // uses `Layout`.
      renderLayout(parts, { className: 'plugin-pages' });
      return renderChunks(screen.body);
    case 'tags':
      return renderListScreen(parts, screen.title, <TagList tags={screen.tags} />);
    case 'authors': {
      const cards = screen.authors.map((author) => (
        <AuthorCard key={author.pageUrl ?? author.name} author={author} note={String(author.count)} />
      ));
      return renderListScreen(parts, screen.title, <div className="carrel-cards">{cards}</div>);
    }
    case 'archive': {
      const rows = screen.posts.map(({ href, label, date }) => (
        <li key={href}>
          <a href={href}>{label}</a> <DateText date={date} locale={parts.frame.locale} />
        </li>
      ));
      return renderListScreen(parts, screen.title, <ul className="carrel-archive">{rows}</ul>);
    }
  }
}

/** One page of the site. `controls` are the admin controls, shown beside the lock badge. */
export function PageView({
  view: { frame, head, screen, live, mermaid },
  controls,
}: {
  view: PageViewModel;
  controls?: ReactNode;
}): ReactNode {
  const withSiteCode = (node: ReactNode): ReactNode => {
    if (!live) return node;
    const originals = Object.entries(parts.originals).map(([name, part]) => [name, collapseStaticHtml(part)]);
    return (
      <LazyPage
        key={screen.kind === 'component' ? frame.currentUrl : undefined}
        view={live}
        originals={Object.fromEntries(originals)}
      >
        {collapseStaticHtml(node)}
      </LazyPage>
    );
  };
  // Site code may render the frame on a React page, or when the site overrides a part. Otherwise the frame stays outside
  // that code, and so stays mounted between a page with live blocks and one without.
  const isFrameLive = live !== undefined && (screen.kind === 'component' || frame.overrides.length > 0);
  const parts: PartRenderer = new PartRenderer(frame, isFrameLive, isFrameLive ? undefined : withSiteCode);
  const page = renderScreen(parts, screen, controls);
  return (
    <>
      {head.title && <title>{head.title}</title>}
      {isFrameLive ? withSiteCode(page) : collapseStaticHtml(page)}
      <Fragment key={frame.currentUrl}>
        <HeadTags {...head} />
        <Enhancer mermaid={mermaid} />
      </Fragment>
    </>
  );
}
