import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { isRecord } from '../data-file';
import type { Faults } from '../faults';
import { lineOfKey } from '../validate';
import { looksLikeAccess } from '../written-rule';
import { siteSchema } from './site-schema';

interface Source {
  file: string;
  text: string;
  faults: Faults;
}

const NO_EFFECT = new Map([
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
function droppedKeys(schema: z.core.$ZodType | undefined, written: unknown): string[][] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    return droppedKeys(schema.unwrap(), written);
  if (!isRecord(written) || !(schema instanceof z.ZodObject || schema instanceof z.ZodRecord)) return [];
  return Object.entries(written).flatMap(([key, value]) => {
    const inner = schema instanceof z.ZodRecord ? schema.valueType : schema.shape[key];
    if (inner) return droppedKeys(inner, value).map((path) => [key, ...path]);
    return value === undefined ? [] : [[key]];
  });
}

/** Says which options of one part of the config, such as the blog, Carrel does not know. */
export function reportUnknownOptions(schema: z.ZodType, name: string, written: unknown, source: Source): void {
  for (const path of droppedKeys(schema, written)) {
    const key = path.at(-1) ?? '';
    const at = { file: source.file, line: lineOfKey(source.text, key) };
    const option = `The ${name} option "${path.join('.')}"`;
    if (looksLikeAccess(key))
      source.faults.error(at, `${option} would restrict nothing`, "Write the rule in the folder's _category_ file.");
    else source.faults.note(at, `${option} is not applied`);
  }
}

/** Says which settings of one config file have no effect, and refuses a key that is no setting at all. */
export function reportUnappliedSettings(written: Record<string, unknown>, source: Source): void {
  const { file, text, faults } = source;
  const at = (key: string) => ({ file, line: lineOfKey(text, key) });
  const known = [...Object.keys(siteSchema.shape), 'docs'];
  for (const key of Object.keys(written).filter((key) => !known.includes(key))) {
    const near = known.find((name) => distance(name.toLowerCase(), key.toLowerCase()) <= 2);
    const remedy = near ? `Did you mean "${near}"?` : 'Move it under "customFields".';
    if (NO_EFFECT.has(key)) faults.note(at(key), `"${key}" is not applied: ${NO_EFFECT.get(key)}`);
    else faults.error(at(key), `"${key}" is no setting`, remedy);
  }
  reportUnknownOptions(siteSchema.shape.markdown, 'markdown', written.markdown, source);

  const { navbar, algolia } = isRecord(written.themeConfig) ? written.themeConfig : {};
  if (isRecord(navbar) && navbar.hideOnScroll)
    faults.note(at('hideOnScroll'), '"navbar.hideOnScroll" is not applied: the navbar stays in view');
  if (algolia) faults.note(at('algolia'), '"themeConfig.algolia" is not applied: Carrel has its own search');
}
