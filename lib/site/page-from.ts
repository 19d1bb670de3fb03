import type { ContentOptions } from './config/content-options';
import type { FolderPage, FolderRoots } from './content-folder';
import type { EditionContext } from './context';
import { writtenNumbers } from './data-file';
import type { Page } from './model';
import type { LoadedPage, Owner } from './source';
import { encodePath, withSlashStyle } from './urls';

type Facts = Pick<Page, 'url' | 'title'> & Partial<Page>;

interface Home {
  owner: Owner;
  roots: FolderRoots;
  options: ContentOptions;
  /** The folder that an edit link names, from the site folder. */
  editFolder: (translated: boolean) => string;
  /** What the site's own `editUrl` function is told, beside the address and the language. */
  editFacts: (folder: string, name: string) => Record<string, string>;
}

function editUrlOf(read: FolderPage, url: string, home: Home, site: EditionContext): string | undefined {
  if (read.keys.custom_edit_url !== undefined) return read.keys.custom_edit_url ?? undefined;
  const { editUrl, editLocalizedFiles } = home.options;
  if (typeof editUrl === 'function') {
    return editUrl({ ...home.editFacts(home.editFolder(false), read.name), permalink: url, locale: site.locale });
  }
  const folder = home.editFolder(editLocalizedFiles && read.original !== undefined);
  return editUrl && `${editUrl.replace(/\/+$/, '')}/${encodePath(`${folder}/${read.name}`.replace(/^\.?\//, ''))}`;
}

/** What docs, posts and stand-alone pages have in common. */
export function loadedPage(read: FolderPage, facts: Facts, home: Home, site: EditionContext): LoadedPage {
  const { keys } = read;
  const { showLastUpdateTime, showLastUpdateAuthor } = home.options;
  const lastUpdate = {
    ...(showLastUpdateTime && { at: keys.last_update?.date?.getTime() }),
    ...(showLastUpdateAuthor && { by: keys.last_update?.author }),
  };
  return {
    draft: !site.showDrafts && (keys.draft ?? false),
    page: {
      ...read.target,
      source: read.file,
      locale: site.locale,
      description: keys.description ?? '',
      frontMatter: read.frontMatter,
      writtenNumbers: writtenNumbers(read.text.split('\n', read.lineOffset).join('\n')),
      tags: [],
      unlisted: keys.unlisted,
      editUrl: editUrlOf(read, facts.url, home, site),
      lastUpdate: showLastUpdateTime || showLastUpdateAuthor ? lastUpdate : undefined,
      ...facts,
      url: withSlashStyle(facts.url, site),
    },
    source: {
      path: read.path,
      original: read.original,
      content: read.content,
      lineOffset: read.lineOffset,
      contentTitle: read.contentTitle,
      owner: home.owner,
      roots: [home.roots.translated, home.roots.original],
    },
  };
}
