import { distance } from 'fastest-levenshtein';
import * as z from 'zod';
import type { Diagnostics } from '../../model/diagnostics';
import { isRecord } from '../../util/is-record';
import { looksLikeAccessKey } from '../file-rules';
import { findKeyLine } from '../validate';
import { siteSchema } from './site-schema';

interface Source {
  file: string;
  text: string;
  diagnostics: Diagnostics;
}

export const IGNORED_SETTINGS = new Map([
  ['future', 'it tunes the Docusaurus bundler'],
  ['webpack', 'Carrel does not use webpack'],
  ['ssrTemplate', 'Carrel writes the page shell itself. Use "headTags"'],
  ['storage', 'Carrel keeps its own keys in the browser'],
  ['deploymentBranch', 'Carrel does not deploy to GitHub Pages'],
  ['githubHost', 'Carrel does not deploy to GitHub Pages'],
  ['githubPort', 'Carrel does not deploy to GitHub Pages'],
  ['baseUrlIssueBanner', 'the server knows its own base URL'],
]);

/** The path of each key, at any depth, that parsing with this schema would drop. */
function findUnknownKeys(schema: z.core.$ZodType | undefined, written: unknown): string[][] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    return findUnknownKeys(schema.unwrap(), written);
  if (!isRecord(written) || !(schema instanceof z.ZodObject || schema instanceof z.ZodRecord)) return [];
  return Object.entries(written).flatMap(([key, value]) => {
    const inner = schema instanceof z.ZodRecord ? schema.valueType : schema.shape[key];
    if (inner) return findUnknownKeys(inner, value).map((path) => [key, ...path]);
    return value === undefined ? [] : [[key]];
  });
}

/** Says which options of one part of the config, such as the blog, Carrel does not know. */
export function reportUnknownOptions(schema: z.ZodType, name: string, written: unknown, source: Source): void {
  for (const path of findUnknownKeys(schema, written)) {
    const key = path.at(-1) ?? '';
    const at = { file: source.file, line: findKeyLine(source.text, key) };
    const option = `The ${name} option "${path.join('.')}"`;
    if (looksLikeAccessKey(key))
      source.diagnostics.error(
        at,
        `${option} would restrict nothing`,
        "Write the rule in the folder's _category_ file.",
      );
    else source.diagnostics.note(at, `${option} is not applied`);
  }
}

/** Adds an error for each unknown top-level key of one config file. */
export function reportUnknownSettings(written: Record<string, unknown>, source: Source): void {
  const { file, text, diagnostics } = source;
  const known = [...Object.keys(siteSchema.shape), 'docs'];
  for (const key of Object.keys(written).filter((key) => !known.includes(key) && !IGNORED_SETTINGS.has(key))) {
    const suggestion = known.find((name) => distance(name.toLowerCase(), key.toLowerCase()) <= 2);
    const remedy = suggestion ? `Did you mean "${suggestion}"?` : 'Move it under "customFields".';
    diagnostics.error({ file, line: findKeyLine(text, key) }, `"${key}" is not a setting`, remedy);
  }
  reportUnknownOptions(siteSchema.shape.markdown, 'markdown', written.markdown, source);
}

/** Adds a note for each setting of Docusaurus that Carrel ignores. The classic theme follows a few more. */
export function reportIgnoredSettings(written: Record<string, unknown>, source: Source, isClassic: boolean): void {
  const note = (key: string, text: string): void =>
    source.diagnostics.note({ file: source.file, line: findKeyLine(source.text, key) }, text);
  for (const [key, reason] of IGNORED_SETTINGS)
    if (key in written && !(isClassic && /^(future|storage)$/.test(key)))
      note(key, `"${key}" is not applied: ${reason}`);
  const { navbar, algolia } = isRecord(written.themeConfig) ? written.themeConfig : {};
  if (!isClassic && isRecord(navbar) && navbar.hideOnScroll)
    note('hideOnScroll', '"navbar.hideOnScroll" is not applied: the navbar stays in view');
  if (algolia) note('algolia', '"themeConfig.algolia" is not applied: Carrel has its own search');
}
