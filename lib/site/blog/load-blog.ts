import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { folderPlace } from '../../access/place';
import type { BlogOptions } from '../config/content-options';
import { type FolderPage, readContentFolder } from '../content-folder';
import type { EditionContext } from '../context';
import { lineOf } from '../faults';
import { posixRelative } from '../files';
import type { Blog } from '../model';
import { loadedPage } from '../page-from';
import type { LoadedPage } from '../source';
import { tagReader } from '../tags';
import { pluginTranslations, readMessages } from '../translations';
import { joinPaths, withSlashStyle } from '../urls';
import { lineOfKey } from '../validate';
import { authorReader } from './authors';

const DATED_NAME = /^(.*?)(\d{4})[-/](\d{1,2})[-/](\d{1,2})[-/]?(.*)$/;

/** A date in the name of a post goes to the front of its address. */
function namesOf(name: string): { slug: string; text: string; date?: string } {
  const bare = name.replace(/(\/index)?\.mdx?$/i, '');
  const [, folder = '', year, month = '', day = '', text = ''] = DATED_NAME.exec(bare) ?? [];
  if (!year) return { slug: bare, text: bare };
  return {
    slug: `${year}/${month}/${day}/${folder}${text}`,
    text,
    date: `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
  };
}

function dateOf(read: FolderPage, inName: string | undefined, site: EditionContext): string {
  const written =
    read.frontMatter.date instanceof Date ? read.frontMatter.date.toISOString() : (read.frontMatter.date ?? inName);
  if (written === undefined) return statSync(read.path).mtime.toISOString();
  // A time with no zone is UTC, so that the order does not depend on where the site is built.
  const date = new Date(String(written).replace(/^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(:\d\d)?)$/, '$1T$2Z'));
  if (!Number.isNaN(date.getTime())) return date.toISOString();
  site.faults.error(
    { file: read.file, line: lineOfKey(read.text, 'date') },
    `"${written}" is no date`,
    'Write it as 2026-01-31.',
  );
  return new Date(0).toISOString();
}

function blogOf(options: BlogOptions, translated: string, site: EditionContext): Blog {
  const messages = readMessages(`${translated}/options.json`, site);
  const under = (path: string): string => withSlashStyle(joinPaths(site.baseUrl, options.routeBasePath, path), site);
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

export async function loadBlog(
  options: BlogOptions,
  site: EditionContext,
): Promise<{ blog: Blog; pages: LoadedPage[] }> {
  const original = resolve(site.folder, options.path);
  const roots = {
    original,
    translated: pluginTranslations(site, 'blog', options.id),
    place: folderPlace(posixRelative(site.folder, original)),
  };
  const blog = blogOf(options, roots.translated, site);
  const tagsOf = tagReader([roots.translated, original], blog.tagsUrl, options, site);
  const authorsOf = authorReader([roots.translated, original], blog.authorsUrl, options, site);
  const home = {
    owner: { kind: 'blogs', id: options.id } as const,
    roots,
    options,
    editFolder: (translated: boolean) => posixRelative(site.folder, translated ? roots.translated : original),
    editFacts: (blogDirPath: string, blogPath: string) => ({ blogDirPath, blogPath }),
  };

  const pages = (await readContentFolder(roots, options, site)).pages.map((read) => {
    const names = namesOf(read.name);
    const post = { blog: options.id, date: dateOf(read, names.date, site), authors: authorsOf(read) };
    const url = joinPaths(site.baseUrl, options.routeBasePath, read.keys.slug ?? names.slug);
    const loaded = loadedPage(
      read,
      { url, title: read.keys.title ?? read.contentTitle ?? names.text, tags: tagsOf(read), post },
      home,
      site,
    );
    const marker = lineOf(read.content, options.truncateMarker);
    return { ...loaded, source: { ...loaded.source, cutAtLine: marker && marker + read.lineOffset } };
  });
  return { blog, pages };
}
