import { isMap, isScalar, parse, parseAllDocuments, YAMLParseError } from 'yaml';
import { messageOf } from '../user-error';
import { type Faults, lineOf, type Spot } from './faults';
import { readAuthored } from './read-text';

const MOST_ALIASES = 1_000;
const TOO_DEEP = /[[{]{200}|^ {400,}\S.*:$|^ *(?:- ){200}/m;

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
  const refuse = (line: number, cause: string, remedy: string): undefined =>
    void faults.error({ ...at, line: (at.line ?? 1) - 1 + line }, `This cannot be read: ${cause}`, remedy);
  const tooDeep = lineOf(untabbed, TOO_DEEP);
  if (tooDeep) return refuse(tooDeep, 'it is nested too deeply', 'Flatten its lists and maps.');
  try {
    const value = parse(untabbed, { merge: true, maxAliasCount: MOST_ALIASES, logLevel: 'error' });
    if (text.includes('*') && holdsItself(value)) return refuse(1, 'an alias holds itself', 'Write its value out.');
    return { value };
  } catch (error) {
    const cause = messageOf(error).replace(/ at line \d+, column \d+:[\s\S]*/, '');
    if (cause.startsWith('Excessive alias count'))
      return refuse(1, 'its aliases repeat a value more than 1,000 times', 'Use fewer, and none within another.');
    const line = error instanceof YAMLParseError ? (error.linePos?.[0].line ?? 1) : 1;
    return refuse(line, cause, 'Mend the syntax, and quote a value that holds a colon.');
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
