import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { Author } from '../../site/model';
import { layout } from '../frame/layout';
import type { Parts } from '../frame/parts';
import { LazyOutlet, LazyPart } from '../live/lazy';
import type { BlogChrome, PostView, Screen } from '../views';
import { articleFooter, Columns, DateText, desktopToc, lockMark, notice, Prose, pagination, TagList } from './article';

export function AuthorCard({
  author: { name, title, url, pageUrl, imageUrl },
  note,
}: {
  author: Author;
  note?: string;
}): ReactNode {
  const href = pageUrl ?? url;
  return (
    <div className="avatar">
      {imageUrl && <img className="avatar__photo" src={imageUrl} alt="" />}
      <div className="avatar__intro">
        <div className="avatar__name">{href ? <a href={href}>{name}</a> : name}</div>
        <small>{[title, note].filter(Boolean).join(' · ')}</small>
      </div>
    </div>
  );
}

function postItem(parts: Parts, post: PostView, inList: boolean): ReactNode {
  const { t, frame } = parts;
  const text = <Prose article={{ body: post.body }} className="markdown" />;
  const item = (children: ReactNode): ReactNode => (
    <article key={post.href} className="carrel-post">
      <header>
        {inList ? (
          <h2>
            <a href={post.href}>{post.title}</a>
          </h2>
        ) : (
          <h1>{post.title}</h1>
        )}
        <div className="carrel-post__facts">
          <DateText date={post.date} locale={frame.locale} />
          {post.minutes && <span>{t('carrel.minutes', '{count} min read', { count: post.minutes })}</span>}
          {lockMark(parts, post)}
        </div>
        <div className="carrel-post__authors">
          {post.authors.map((author) => (
            <AuthorCard key={author.name ?? author.imageUrl} author={author} />
          ))}
        </div>
      </header>
      {children}
      {inList ? (
        <footer className="carrel-post__foot">
          <TagList tags={post.tags} />
          {post.isCut && <a href={post.href}>{t('theme.blog.post.readMore', 'Read more')}</a>}
        </footer>
      ) : (
        articleFooter(parts, post)
      )}
    </article>
  );
  if (!parts.has('BlogPostItem')) return item(text);
  return (
    <LazyPart key={post.href} name="BlogPostItem" original={item(<LazyOutlet />)} post={post.data}>
      {text}
    </LazyPart>
  );
}

function blogLayout(parts: Parts, { recent }: BlogChrome, children: ReactNode): ReactNode {
  const sidebar = recent && (
    <nav className="menu thin-scrollbar" aria-label={recent.title}>
      <div className="carrel-toc__title">{recent.title}</div>
      <ul className="menu__list">
        {recent.posts.map(({ href, label, active }) => (
          <li key={href} className="menu__list-item">
            <a
              href={href}
              className={clsx('menu__link', active && 'menu__link--active')}
              aria-current={active ? 'page' : undefined}
            >
              {label}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
  return layout(parts, { sidebar, className: 'blog-wrapper plugin-blog', children });
}

export function postScreen(parts: Parts, screen: Extract<Screen, { kind: 'post' }>, controls: ReactNode): ReactNode {
  return blogLayout(
    parts,
    screen,
    <Columns toc={desktopToc(parts, screen.post)}>
      {notice(parts, screen.post)}
      {controls && <div className="carrel-topline__tools">{controls}</div>}
      {postItem(parts, screen.post, false)}
      {pagination(parts, screen)}
    </Columns>,
  );
}

export function postsScreen(parts: Parts, screen: Extract<Screen, { kind: 'posts' }>): ReactNode {
  const { title, description, author, back, posts } = screen;
  return blogLayout(
    parts,
    screen,
    <Columns>
      <header className="carrel-heading">
        <h1>{title}</h1>
        {author && <AuthorCard author={author} />}
        {description && <p>{description}</p>}
        {back && <a href={back.href}>{back.label}</a>}
      </header>
      {posts.map((post) => postItem(parts, post, true))}
      {pagination(parts, screen)}
    </Columns>,
  );
}
