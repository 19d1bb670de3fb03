import { join, posix } from 'node:path';
import { escapePath } from 'tinyglobby';
import * as z from 'zod';
import { folderPath, type Place, placeChain } from '../access/place';
import type { Diagnostics } from '../model/diagnostics';
import { isRecord } from '../util/is-record';
import type { SiteContext } from './context';
import { readDataFile } from './data-file';
import { type FileRuleCollector, looksLikeAccessKey, parseAccessKey } from './file-rules';
import { findFiles, posixRelative } from './files';
import { readText } from './read-text';
import { categoryLinkSchema } from './sidebars/normalize';
import { findKeyLine, validate } from './validate';

const categoryFileSchema = z
  .object({
    key: z.string(),
    label: z.union([z.string(), z.number()]).transform((label) => String(label) || undefined),
    description: z.string(),
    position: z.union([z.number(), z.string().min(1)]).pipe(z.coerce.number()),
    collapsed: z.boolean(),
    collapsible: z.boolean(),
    hideItems: z.boolean(),
    className: z.string(),
    link: categoryLinkSchema.nullable(),
    customProps: z.record(z.string(), z.unknown()),
  })
  .partial();

export type CategoryFile = z.infer<typeof categoryFileSchema>;

const CATEGORY_FILE_GLOB = '_[cC][aA][tT][eE][gG][oO][rR][yY]{_,}.*';
const DATA_FILE_EXTENSION = /\.(json[c5]?|ya?ml|js|txt)$/i;
const SUPPORTED_CATEGORY_FILE = /_category_\.(json|ya?ml)$/i;

/**
 * The `**` glob skips folders whose names start with a dot, so each such folder that has pages gets its own pattern.
 * Otherwise its rule would be missed.
 */
function categoryPatterns(pageNames: readonly string[]): string[] {
  const dotted = pageNames.flatMap((name) =>
    placeChain(posix.dirname(name)).filter((folder) => posix.basename(folder).startsWith('.') && folder !== '.'),
  );
  const starts = ['', ...new Set(dotted.map((folder) => `${escapePath(folder)}/`))];
  return starts.map((start) => `${start}**/${CATEGORY_FILE_GLOB}`);
}

function reportUnknownKeys(
  written: Record<string, unknown>,
  { file, text }: { file: string; text: string },
  diagnostics: Diagnostics,
): void {
  for (const [key, value] of Object.entries(written)) {
    if (key in categoryFileSchema.shape || looksLikeAccessKey(key)) continue;
    diagnostics.add({
      // An unknown key whose value mentions "access" is an error, because a rule under a mistyped "customProps" would
      // be ignored.
      level: /ac+es+/i.test(JSON.stringify(value) ?? '') ? 'error' : 'warning',
      file,
      line: findKeyLine(text, key),
      cause: `"${key}" is not a key of a category file`,
      remedy: 'Correct it, or move it under "customProps".',
    });
  }
}

/** Reads the `_category_` files below a folder, by the path of their own folder, and records their rules. */
export function readCategoryFiles(
  { root, place, pageNames }: { root: string; place: Place; pageNames: readonly string[] },
  rules: FileRuleCollector,
  site: SiteContext,
): Record<string, CategoryFile> {
  const { diagnostics } = site;
  const categories: Record<string, CategoryFile> = {};
  for (const name of findFiles(root, categoryPatterns(pageNames)).filter((name) => DATA_FILE_EXTENSION.test(name))) {
    const path = join(root, name);
    const file = posixRelative(site.folder, path);
    if (!SUPPORTED_CATEGORY_FILE.test(name)) {
      const remedy = 'Name the file _category_.json or _category_.yml.';
      if (/\baccess\b/i.test(readText(path)))
        diagnostics.error({ file, line: 1 }, 'The rule in this file would do nothing', remedy);
      continue;
    }
    const read = readDataFile(path, file, diagnostics);
    if (!read) continue;
    const source = { file, text: read.text };
    const folder = posix.dirname(name).normalize('NFC');
    const written = read.value ?? {};
    if (isRecord(written)) {
      for (const keys of [written, written.customProps])
        rules.add(folderPath(`${place}/${folder}`), parseAccessKey(keys, source, diagnostics), file);
      reportUnknownKeys(written, source, diagnostics);
    }
    categories[folder] ??= validate(categoryFileSchema, written, source, diagnostics) ?? {};
  }
  return categories;
}
