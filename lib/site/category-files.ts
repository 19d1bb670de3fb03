import { join, posix } from 'node:path';
import { z } from 'zod';
import { folderPlace } from '../access/place';
import type { SiteContext } from './context';
import { isRecord, readData } from './data-file';
import { findFiles, posixRelative } from './files';
import { readText } from './read-text';
import { categoryLink } from './sidebars/written';
import { lineOfKey, validate } from './validate';
import { looksLikeAccess, ruleIn, type WrittenRules } from './written-rule';

const categoryFile = z
  .object({
    key: z.string(),
    label: z.union([z.string(), z.number()]).transform(String),
    description: z.string(),
    position: z.union([z.number(), z.string().min(1)]).pipe(z.coerce.number()),
    collapsed: z.boolean(),
    collapsible: z.boolean(),
    hideItems: z.boolean(),
    className: z.string(),
    link: categoryLink.nullable(),
    customProps: z.record(z.string(), z.unknown()),
  })
  .partial();

export type CategoryFile = z.infer<typeof categoryFile>;

const ANY_CATEGORY_FILE = '**/_[cC][aA][tT][eE][gG][oO][rR][yY]{_,}.*';
const READABLE = /_category_\.(json|ya?ml)$/i;

/** Reads the `_category_` files below a folder, by the path of their own folder, and records their rules. */
export function readCategoryFiles(
  root: string,
  rootPlace: string,
  rules: WrittenRules,
  site: SiteContext,
): Record<string, CategoryFile> {
  const { faults } = site;
  const categories: Record<string, CategoryFile> = {};
  for (const name of findFiles(root, [ANY_CATEGORY_FILE]).filter((name) => /\.(json[c5]?|ya?ml|js|txt)$/i.test(name))) {
    const file = posixRelative(site.folder, join(root, name));
    if (!READABLE.test(name)) {
      if (/\baccess\b/i.test(readText(join(root, name))))
        faults.error(
          { file, line: 1 },
          'The rule in this file would do nothing',
          'Name the file _category_.json or _category_.yml.',
        );
      continue;
    }
    const read = readData(join(root, name), file, faults);
    if (!read) continue;
    const source = { file, text: read.text };
    const folder = posix.dirname(name).normalize('NFC');
    const written = read.value ?? {};
    for (const keys of isRecord(written) ? [written, written.customProps] : []) {
      rules.add(folderPlace(`${rootPlace}/${folder}`), ruleIn(keys, source, faults), file);
    }
    for (const key of isRecord(written) ? Object.keys(written) : []) {
      if (key in categoryFile.shape || looksLikeAccess(key)) continue;
      // A rule under a mistyped "customProps" would be lost.
      const level = /ac+es+/i.test(JSON.stringify((written as Record<string, unknown>)[key]) ?? '')
        ? 'error'
        : 'warning';
      faults.add({
        level,
        file,
        line: lineOfKey(read.text, key),
        cause: `"${key}" is no key of a category file`,
        remedy: 'Correct it, or move it under "customProps".',
      });
    }
    categories[folder] ??= validate(categoryFile, written, source, faults) ?? {};
  }
  return categories;
}
