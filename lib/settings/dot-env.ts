import { readFileSync, statSync } from 'node:fs';
import { parse } from 'dotenv';
import { setCarrelVariables } from '../bootstrap/process-state';
import { decodeText } from '../util/decode-text';
import { findGarbledLine } from '../util/garbled-text';
import { UserError } from '../util/user-error';

const FILE = '.env';

/** A warning for a line that is probably a mistake. It never quotes the value, which may be a secret. */
function lineWarning(line: string, variables: Record<string, string>): string | undefined {
  const [, name, value = ''] = /^\s*(?:export\s+)?([\w.-]+)(?:\s*=|:\s)\s*(.*)/.exec(line) ?? [];
  if (name === undefined) {
    const words = line.trim().replace(/['"`]$/, '');
    const isInValue = !words || Object.values(variables).some((text) => text.includes(words));
    return /^\s*#/.test(line) || isInValue ? undefined : 'This line is ignored. Write it as NAME=value.';
  }
  if (/^[“‘].*[”’]\s*$/.test(value)) return `The curly quotes are part of ${name}. Use straight ones.`;
  if (/^[^'"`#\s]+#/.test(value)) return `${name} ends at its "#". Put the value in quotes to keep the rest.`;
  return undefined;
}

/** The variables of a `.env` file, and a warning for each line that may not mean what its writer meant. */
export function parseDotEnv(bytes: Uint8Array): { variables: Record<string, string>; warnings: string[] } {
  const text = decodeText(bytes);
  const lines = text.split(/\r\n?|\n/);
  const misread = findGarbledLine(bytes) ?? lines.findIndex((line) => line.includes('\0')) + 1;
  if (misread)
    throw new UserError(`${FILE}:${misread}: This line's encoding cannot be detected. Save the file as UTF-8.`);
  // Node's own parser loses the variable that follows a line of spaces.
  const variables = parse(text);
  const warnings = lines.flatMap((line, at) => {
    const lineProblem = lineWarning(line, variables);
    return lineProblem ? `${FILE}:${at + 1}: ${lineProblem}` : [];
  });
  return { variables, warnings };
}

/** Reads `.env` from the working folder, where relative paths in settings also start. A variable that is already set wins. */
export function loadDotEnv(warn: (message: string) => void): void {
  setCarrelVariables({ CARREL_WORKING_FOLDER: process.cwd() });
  // Python's virtual environments are often folders of this name.
  if (statSync(FILE, { throwIfNoEntry: false })?.isDirectory() !== false) return;
  const { variables, warnings } = parseDotEnv(readFileSync(FILE));
  for (const warning of warnings) warn(warning);
  for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
}
