import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pagePath } from '../access/place';
import type { AccessTarget } from '../access/policy';
import { type CategoryFile, readCategoryFiles } from './category-files';
import type { ContentOptions } from './config/content-options';
import type { SiteContext } from './context';
import { FileRuleCollector } from './file-rules';
import { findBrokenSymlinks, findFiles, isFile, posixRelative } from './files';
import { readSourcePage, type SourcePage } from './source-page';

export interface FolderPage extends SourcePage {
  /** The file's path, relative to the content folder. */
  name: string;
  target: AccessTarget;
  /** The file that this one translates. */
  original?: string;
}

export interface ContentFolder {
  pages: FolderPage[];
  /** The paths of pages that are React components, relative to the content folder. */
  scripts: string[];
  categories: Record<string, CategoryFile>;
  rules: FileRuleCollector;
}

export interface FolderRoots {
  original: string;
  translated: string;
  /** The path by which places in this folder are named, such as `docs`. */
  place: string;
}

/** Reads the pages of one folder, each from its translation where there is one, with the rules of both. */
export async function readContentFolder(
  roots: FolderRoots,
  options: ContentOptions,
  site: SiteContext,
): Promise<ContentFolder> {
  for (const root of [roots.original, roots.translated].filter(existsSync)) site.contentRoots.set(root, roots.place);
  const rules = new FileRuleCollector(site.restrictions);
  const names = findFiles(roots.original, options.include, options.exclude);
  const categoriesIn = (root: string) => readCategoryFiles({ root, place: roots.place, pageNames: names }, rules, site);
  const categories = categoriesIn(roots.original);
  // A translation's category files are read only to record their access rules.
  categoriesIn(roots.translated);

  const isMarkdown = (name: string): boolean => !/\.[jt]sx?$/.test(name);
  const isTranslated = existsSync(roots.translated);
  const pages: FolderPage[] = [];
  for (const name of names.filter(isMarkdown)) {
    const paths = [join(roots.original, name), ...(isTranslated ? [join(roots.translated, name)].filter(isFile) : [])];
    const read = await Promise.all(paths.map((path) => readSourcePage(path, site)));
    const files = read.filter((page) => page !== undefined);
    const place = pagePath(`${roots.place}/${name}`);
    for (const page of files) for (const rule of page.rules) rules.add(place, rule, page.file);

    const [original, translated] = files;
    if (!original || files.length < read.length) continue;
    const target = rules.targetFor(
      place,
      files.map(({ file }) => file),
    );
    // A draft stays one in every language, whatever its translation says.
    const page = translated
      ? {
          ...translated,
          original: original.path,
          keys: { ...translated.keys, draft: translated.keys.draft || original.keys.draft },
        }
      : original;
    pages.push({ ...page, name: name.normalize('NFC'), target });
  }
  for (const link of findBrokenSymlinks(roots.original, names).filter((path) => /[\\/]_category_\.\w+$/i.test(path))) {
    const at = { file: posixRelative(site.folder, link) };
    site.diagnostics.error(
      at,
      'This symbolic link is broken, so its rule would be lost',
      'Fix the link, or remove it.',
    );
  }
  return { pages, categories, rules, scripts: names.filter((name) => !isMarkdown(name)) };
}
