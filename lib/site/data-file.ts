import { isMap, isScalar, parse, parseAllDocuments, YAMLParseError } from 'yaml';
import { messageOf } from '../user-error';
import type { Faults, Spot } from './faults';
import { readAuthored } from './read-text';

const MOST_ALIASES = 100;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function holdsItself(value: unknown, above: unknown[] = []): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return above.includes(value) || Object.values(value).some((inner) => holdsItself(inner, [...above, value]));
}

/** Parses YAML, and so JSON too. `at.line` is the line of the file on which the text starts. */
export function parseData(text: string, at: Spot, faults: Faults): { value: unknown } | undefined {
  const untabbed = text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '  '));
  try {
    const value = parse(untabbed, { merge: true, maxAliasCount: MOST_ALIASES, logLevel: 'error' });
    if (text.includes('*') && holdsItself(value)) throw new Error('an alias holds itself');
    return { value };
  } catch (error) {
    const line = (at.line ?? 1) - 1 + (error instanceof YAMLParseError ? (error.linePos?.[0].line ?? 1) : 1);
    const cause = messageOf(error).replace(/ at line \d+, column \d+:[\s\S]*/, '');
    faults.error(
      { ...at, line },
      `This cannot be read: ${cause}`,
      'Mend the syntax, and quote a value that holds a colon.',
    );
    return undefined;
  }
}

/** The decimals in some front matter that end in a zero, as they are written, by their dotted keys. */
export function writtenNumbers(fenced: string): Record<string, string> | undefined {
  if (!/\d\.\d*0\b/.test(fenced)) return undefined;
  const written: Record<string, string> = {};
  const walk = (node: unknown, path: string): void => {
    if (isMap(node)) for (const { key, value } of node.items) walk(value, path ? `${path}.${key}` : String(key));
    else if (isScalar(node) && typeof node.value === 'number' && node.source) written[path] = node.source;
  };
  walk(parseAllDocuments(fenced.replaceAll('\t', '  '))[0]?.contents, '');
  return written;
}

export function readData(path: string, file: string, faults: Faults): { value: unknown; text: string } | undefined {
  const text = readAuthored(path, file, faults);
  const parsed = parseData(text, { file }, faults);
  return parsed && { value: parsed.value, text };
}
