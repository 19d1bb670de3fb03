import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Sidebar } from '../client/sidebar';
import { CardList, DocCard } from '../content/cards';
import { layout } from '../frame/layout';
import type { Parts } from '../frame/parts';
import { LazyPart } from '../live/lazy';
import type { DocsChrome, Screen } from '../views';
import { articleFooter, Columns, desktopToc, lockMark, mobileToc, notice, Prose, pagination } from './article';

function breadcrumbs({ breadcrumbs: trail }: DocsChrome): ReactNode {
  return (
    trail.length > 0 && (
      <nav className="theme-doc-breadcrumbs" aria-label="Breadcrumbs">
        <ul className="breadcrumbs">
          {trail.map(({ label, href }, at) => {
            const isLast = at === trail.length - 1;
            return (
              <li key={`${label} ${href}`} className={clsx('breadcrumbs__item', isLast && 'breadcrumbs__item--active')}>
                {href && !isLast ? (
                  <a href={href} className="breadcrumbs__link">
                    {label}
                  </a>
                ) : (
                  <span className="breadcrumbs__link">{label}</span>
                )}
              </li>
            );
          })}
        </ul>
      </nav>
    )
  );
}

function banner({ t }: Parts, chrome: DocsChrome): ReactNode {
  if (!chrome.banner) return null;
  const { kind, label: version, latest } = chrome.banner;
  const english =
    kind === 'unreleased'
      ? 'You are reading version {version}, which is not released yet.'
      : 'You are reading version {version}, which is no longer maintained.';
  return (
    <div className="theme-doc-version-banner alert alert--warning carrel-banner">
      {t(`carrel.version.${kind}`, english, { version })}{' '}
      {latest && (
        <a href={latest.href}>{t('carrel.version.goToLatest', 'Go to {version}', { version: latest.label })}</a>
      )}
    </div>
  );
}

function top(parts: Parts, chrome: DocsChrome, tools?: ReactNode): ReactNode {
  return (
    <>
      {parts.part('DocVersionBanner', banner(parts, chrome))}
      <div className="carrel-topline">
        {parts.part('DocBreadcrumbs', breadcrumbs(chrome))}
        <div className="carrel-topline__tools">
          {parts.part(
            'DocVersionBadge',
            chrome.badge && <span className="theme-doc-version-badge carrel-badge">{chrome.badge}</span>,
          )}
          {tools}
        </div>
      </div>
    </>
  );
}

function docsLayout(parts: Parts, { sidebar, className }: DocsChrome, children: ReactNode): ReactNode {
  const { here, theme } = parts.frame;
  const menu =
    sidebar &&
    parts.part(
      'DocSidebar',
      <Sidebar
        key={sidebar.id}
        id={sidebar.id}
        json={JSON.stringify(sidebar.nodes)}
        here={here}
        oneOpen={theme.docs.sidebar.autoCollapseCategories}
      />,
      { path: here },
    );
  return layout(parts, { sidebar: menu, className, children });
}

export function docScreen(parts: Parts, screen: Extract<Screen, { kind: 'doc' }>, controls: ReactNode): ReactNode {
  const { article } = screen;
  const tools = (
    <>
      {lockMark(parts, article)}
      {controls}
      <button type="button" className="carrel-tool" data-action="copy-page" data-href={article.markdownHref}>
        {parts.t('carrel.copyPage', 'Copy page')}
      </button>
    </>
  );
  const [above, onPhone] = [top(parts, screen, tools), parts.part('DocItem/TOC/Mobile', mobileToc(parts, article))];
  const below = parts.part('DocItem/Footer', articleFooter(parts, article));
  const steps = parts.part('DocItem/Paginator', pagination(parts, screen));
  const toc = article.toc.length > 0 && parts.part('DocItem/TOC/Desktop', desktopToc(parts, article));
  const text = <Prose article={article} className="theme-doc-markdown markdown" />;
  const content = (children: ReactNode): ReactNode => parts.around('DocItem/Content', (inner) => inner, children);
  const item = (children: ReactNode): ReactNode => (
    <Columns toc={toc}>
      {notice(parts, article)}
      <article>
        {above}
        {onPhone}
        {content(children)}
        {below}
      </article>
      {steps}
    </Columns>
  );
  const whole = (
    <>
      {parts.part('DocItem/Metadata', null)}
      {parts.around('DocItem/Layout', item, text)}
    </>
  );
  return docsLayout(parts, screen, parts.part('DocItem', whole));
}

export function cardsScreen(parts: Parts, screen: Extract<Screen, { kind: 'cards' }>): ReactNode {
  const { title, description, items, back } = screen;
  const card = parts.has('DocCard')
    ? (item: (typeof items)[number]): ReactNode => (
        <LazyPart name="DocCard" props={{ item }} original={<DocCard item={item} />} />
      )
    : undefined;
  return docsLayout(
    parts,
    screen,
    <Columns>
      {top(parts, screen)}
      <header className="carrel-heading">
        <h1>{title}</h1>
        {description && <p>{description}</p>}
        {back && <a href={back.href}>{back.label}</a>}
      </header>
      <CardList items={items} card={card} />
      {pagination(parts, screen)}
    </Columns>,
  );
}
