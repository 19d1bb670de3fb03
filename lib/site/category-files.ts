import { join, posix } from 'node:path';
import { escapePath } from 'tinyglobby';
import { z } from 'zod';
import { chainTo, folderPlace, type Place } from '../access/place';
import type { SiteContext } from './context';
import { isRecord, readData } from './data-file';
import type { Faults } from './faults';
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

const ANY_CATEGORY_FILE = '_[cC][aA][tT][eE][gG][oO][rR][yY]{_,}.*';
const LOOKS_LIKE_DATA = /\.(json[c5]?|ya?ml|js|txt)$/i;
const READABLE = /_category_\.(json|ya?ml)$/i;

/** `**` passes over a folder whose name starts with a dot, so each one that holds pages is named. */
function categoryPatterns(pageNames: readonly string[]): string[] {
  const dotted = pageNames.flatMap((name) =>
    chainTo(posix.dirname(name)).filter((folder) => posix.basename(folder).startsWith('.') && folder !== '.'),
  );
  const starts = ['', ...new Set(dotted.map((folder) => `${escapePath(folder)}/`))];
  return starts.map((start) => `${start}**/${ANY_CATEGORY_FILE}`);
}

function reportUnknownKeys(
  written: Record<string, unknown>,
  { file, text }: { file: string; text: string },
  faults: Faults,
): void {
  for (const [key, value] of Object.entries(written)) {
    if (key in categoryFile.shape || looksLikeAccess(key)) continue;
    faults.add({
      // A rule under a mistyped "customProps" would be lost.
      level: /ac+es+/i.test(JSON.stringify(value) ?? '') ? 'error' : 'warning',
      file,
      line: lineOfKey(text, key),
      cause: `"${key}" is no key of a category file`,
      remedy: 'Correct it, or move it under "customProps".',
    });
  }
}

/** Reads the `_category_` files below a folder, by the path of their own folder, and records their rules. */
export function readCategoryFiles(
  { root, place, pageNames }: { root: string; place: Place; pageNames: readonly string[] },
  rules: WrittenRules,
  site: SiteContext,
): Record<string, CategoryFile> {
  const { faults } = site;
  const categories: Record<string, CategoryFile> = {};
  for (const name of findFiles(root, categoryPatterns(pageNames)).filter((name) => LOOKS_LIKE_DATA.test(name))) {
    const path = join(root, name);
    const file = posixRelative(site.folder, path);
    if (!READABLE.test(name)) {
      const remedy = 'Name the file _category_.json or _category_.yml.';
      if (/\baccess\b/i.test(readText(path)))
        faults.error({ file, line: 1 }, 'The rule in this file would do nothing', remedy);
      continue;
    }
    const read = readData(path, file, faults);
    if (!read) continue;
    const source = { file, text: read.text };
    const folder = posix.dirname(name).normalize('NFC');
    const written = read.value ?? {};
    if (isRecord(written)) {
      for (const keys of [written, written.customProps])
        rules.add(folderPlace(`${place}/${folder}`), ruleIn(keys, source, faults), file);
      reportUnknownKeys(written, source, faults);
    }
    categories[folder] ??= validate(categoryFile, written, source, faults) ?? {};
  }
  return categories;
}
