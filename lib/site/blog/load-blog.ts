import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { folderPath } from '../../access/place';
import { findLine } from '../../model/diagnostics';
import type { Blog } from '../../model/site';
import { applyTrailingSlash, joinPaths } from '../../model/urls';
import type { BlogOptions } from '../config/content-options';
import { type FolderPage, readContentFolder } from '../content-folder';
import type { LocaleContext } from '../context';
import { createLoadedPage } from '../create-page';
import { posixRelative } from '../files';
import type { LoadedPage } from '../source';
import { createTagResolver } from '../tags';
import { pluginTranslationsDir, readMessages } from '../translations';
import { findKeyLine } from '../validate';
import { loadAuthors } from './authors';

const DATED_NAME = /^(.*?)(\d{4})[-/](\d{1,2})[-/](\d{1,2})[-/]?(.*)$/;

/** Splits a post's file name into slug, title text and date. A date in the name moves to the front of the slug. */
function parsePostFileName(name: string): { slug: string; text: string; date?: string } {
  const bare = name.replace(/(\/index)?\.mdx?$/i, '');
  const [, folder = '', year, month = '', day = '', text = ''] = DATED_NAME.exec(bare) ?? [];
  if (!year) return { slug: bare, text: bare };
  return {
    slug: `${year}/${month}/${day}/${folder}${text}`,
    text,
    date: `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
  };
}

function resolvePostDate(read: FolderPage, inName: string | undefined, site: LocaleContext): string {
  const written =
    read.frontMatter.date instanceof Date ? read.frontMatter.date.toISOString() : (read.frontMatter.date ?? inName);
  if (written === undefined) return statSync(read.path).mtime.toISOString();
  // A time with no zone is UTC, so that the order does not depend on where the site is built.
  const date = new Date(String(written).replace(/^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(:\d\d)?)$/, '$1T$2Z'));
  if (!Number.isNaN(date.getTime())) return date.toISOString();
  site.diagnostics.error(
    { file: read.file, line: findKeyLine(read.text, 'date') },
    `"${written}" is not a date`,
    'Write it as 2026-01-31.',
  );
  return new Date(0).toISOString();
}

const WORDS_PER_MINUTE = 200;

/** Counted on the source, as Docusaurus does. */
function readingTimeOf({ content }: FolderPage, { config }: LocaleContext): number | undefined {
  if (!config.themeChoice.classic || content.includes('Restricted')) return undefined;
  let words = 0;
  // In Node 20 the segmenter takes time that grows with the square of its input, so it is given one line at a time.
  const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
  for (const line of content.split('\n'))
    for (const { isWordLike } of segmenter.segment(line)) words += Number(isWordLike);
  return words / WORDS_PER_MINUTE;
}

function createBlog(
  options: BlogOptions,
  translated: string,
  site: LocaleContext,
): Omit<Blog, 'target' | 'authorsWithoutPosts'> {
  const messages = readMessages(`${translated}/options.json`, site);
  const under = (path: string): string =>
    applyTrailingSlash(joinPaths(site.baseUrl, options.routeBasePath, path), site);
  const { type, limit, ...feed } = options.feedOptions;
  return {
    id: options.id,
    url: under(''),
    title: messages.title ?? options.blogTitle,
    description: messages.description ?? options.blogDescription,
    sidebarTitle: messages['sidebar.title'] ?? options.blogSidebarTitle,
    sidebarCount: options.blogSidebarCount === 'ALL' ? undefined : options.blogSidebarCount,
    postsPerPage: options.postsPerPage === 'ALL' ? undefined : options.postsPerPage,
    pagePath: options.pageBasePath,
    tagsUrl: under(options.tagsBasePath),
    authorsUrl: under(options.authorsBasePath),
    archiveUrl: options.archiveBasePath ? under(options.archiveBasePath) : undefined,
    showReadingTime: options.showReadingTime,
    ascending: options.sortPosts === 'ascending',
    feed: { ...feed, limit: limit || undefined, types: type === 'all' ? ['rss', 'atom', 'json'] : [type ?? []].flat() },
  };
}

/** From 3.10 on, Docusaurus makes a list page even for a blog with no posts. */
function showsEmptyLists({ config }: LocaleContext): boolean {
  return /^3\.\d\d/.test(config.themeChoice.classic?.version ?? '');
}

/** Returns undefined for a blog that has no URLs. */
export async function loadBlog(
  options: BlogOptions,
  site: LocaleContext,
): Promise<{ blog: Blog; pages: LoadedPage[] } | undefined> {
  const original = resolve(site.folder, options.path);
  const roots = {
    original,
    translated: pluginTranslationsDir(site, 'blog', options.id),
    place: folderPath(posixRelative(site.folder, original)),
  };
  const blog = createBlog(options, roots.translated, site);
  const tagsOf = createTagResolver([roots.translated, original], blog.tagsUrl, options, site);
  const authors = loadAuthors([roots.translated, original], blog.authorsUrl, options, site);
  const pluginContext = {
    owner: { kind: 'blogs', id: options.id } as const,
    roots,
    options,
    editFolder: (translated: boolean) => posixRelative(site.folder, translated ? roots.translated : original),
    editFacts: (blogDirPath: string, blogPath: string) => ({ blogDirPath, blogPath }),
  };

  const folder = await readContentFolder(roots, options, site);
  const pages = folder.pages.map((read) => {
    const names = parsePostFileName(read.name);
    const post = {
      blog: options.id,
      date: resolvePostDate(read, names.date, site),
      authors: authors.of(read),
      readingTime: readingTimeOf(read, site),
    };
    const url = joinPaths(site.baseUrl, options.routeBasePath, read.keys.slug ?? names.slug);
    const loaded = createLoadedPage(
      read,
      { url, title: read.keys.title ?? read.contentTitle ?? names.text, tags: tagsOf(read), post },
      pluginContext,
      site,
    );
    const marker = findLine(read.content, options.truncateMarker);
    return { ...loaded, source: { ...loaded.source, cutAtLine: marker && marker + read.lineOffset } };
  });
  if (pages.length === 0 && !showsEmptyLists(site)) return undefined;
  const authorsWithoutPosts = site.config.themeChoice.classic ? authors.unused() : [];
  return { blog: { ...blog, target: folder.rules.targetFor(roots.place), authorsWithoutPosts }, pages };
}
