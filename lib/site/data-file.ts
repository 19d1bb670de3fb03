import { isMap, isScalar, isSeq, parseAllDocuments, YAMLParseError } from 'yaml';
import { type Diagnostics, findLine, type Location } from '../model/diagnostics';
import { errorMessage } from '../util/user-error';
import { readTextWithWarning } from './read-text';
import { MAX_YAML_KEYS, parseYamlDocument } from './yaml-document';

const MAX_YAML_ALIASES = 1_000;
const TOO_DEEP = /[[{]{200}|^ {400,}\S.*:$|^ *(?:- ){200}/m;

function isCircular(value: unknown, ancestors: unknown[] = []): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return ancestors.includes(value) || Object.values(value).some((inner) => isCircular(inner, [...ancestors, value]));
}

/** YAML takes neither tabs nor the no-break spaces of text copied from a web page for indentation or after a key. */
function normalizeSpaces(text: string): string {
  return text
    .replace(/^[ \t\xa0]+/gm, (indent) => indent.replaceAll('\t', '  ').replaceAll('\xa0', ' '))
    .replace(/^( *(?:[\w-]+:|-))\xa0/gm, '$1 ');
}

/** Parses YAML, and so JSON too. `at.line` is the line of the file on which the text starts. */
export function parseYaml(
  text: string,
  at: Location,
  diagnostics: Diagnostics,
  maxKeys = MAX_YAML_KEYS,
): { value: unknown } | undefined {
  const untabbed = normalizeSpaces(text);
  const refuse = (line: number, cause: string, remedy: string): undefined =>
    void diagnostics.error({ ...at, line: (at.line ?? 1) - 1 + line }, `This cannot be read: ${cause}`, remedy);
  const tooDeep = findLine(untabbed, TOO_DEEP);
  if (tooDeep) return refuse(tooDeep, 'it is nested too deeply', 'Flatten its lists and maps.');
  try {
    const value = parseYamlDocument(untabbed, maxKeys).toJS({ maxAliasCount: MAX_YAML_ALIASES });
    if (text.includes('*') && isCircular(value)) return refuse(1, 'an alias holds itself', 'Write its value out.');
    return { value };
  } catch (error) {
    const cause = errorMessage(error);
    if (cause.endsWith('keys in one map'))
      return refuse(1, cause, 'Move the data to a JSON file that the page imports.');
    if (cause.startsWith('Excessive alias count'))
      return refuse(1, 'its aliases repeat a value more than 1,000 times', 'Use fewer, and none within another.');
    const foreignLine = findLine(untabbed, /^(```|\/\/)/m);
    if (foreignLine)
      return refuse(foreignLine, 'code fences and "//" comments are not JSON or YAML', 'Remove the line.');
    const line = error instanceof YAMLParseError ? untabbed.slice(0, error.pos[0]).split('\n').length : 1;
    return refuse(line, cause, 'Fix the syntax, and quote a value that holds a colon.');
  }
}

/**
 * Maps dotted front matter keys to the source text of their numbers, because YAML parses `1.10` as 1.1. Returns nothing
 * if no decimal ends in a zero.
 */
export function findNumberLiterals(fenced: string): Record<string, string> | undefined {
  if (!/\d\.\d*0\b/.test(fenced)) return undefined;
  const written: Record<string, string> = {};
  const walk = (node: unknown, path: string): void => {
    if (isMap(node)) for (const { key, value } of node.items) walk(value, path ? `${path}.${key}` : String(key));
    else if (isScalar(node) && typeof node.value === 'number' && node.source) written[path] = node.source;
  };
  walk(parseAllDocuments(normalizeSpaces(fenced), { uniqueKeys: false })[0]?.contents, '');
  return written;
}

export function readDataFile(
  path: string,
  file: string,
  diagnostics: Diagnostics,
  maxKeys?: number,
): { value: unknown; text: string } | undefined {
  const text = readTextWithWarning(path, file, diagnostics);
  const parsed = parseYaml(text, { file }, diagnostics, maxKeys);
  return parsed && { value: parsed.value, text };
}

const YAML_TIMESTAMP = /^\d{4}-\d\d-\d\d$|^\d{4}-\d\d?-\d\d?([Tt]|\s+)\d\d?:\d\d:\d\d/;

/** The dotted front matter keys whose values are dates without quotes. */
export function findDateKeys(fenced: string): string[] | undefined {
  if (!/\d{4}-\d\d?-\d/.test(fenced)) return undefined;
  const keysIn = (node: unknown, path: string[]): string[] => {
    if (isMap(node)) return node.items.flatMap(({ key, value }) => keysIn(value, [...path, String(key)]));
    if (isSeq(node)) return node.items.flatMap((item, at) => keysIn(item, [...path, String(at)]));
    return isScalar(node) && node.type === 'PLAIN' && YAML_TIMESTAMP.test(String(node.value)) ? [path.join('.')] : [];
  };
  const keys = keysIn(parseAllDocuments(normalizeSpaces(fenced), { uniqueKeys: false })[0]?.contents, []);
  return keys.length > 0 ? keys : undefined;
}
