import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { decodeText } from '../decode-text';

/** Reads `.env` from the working folder. A variable that is already set wins. */
export function loadDotEnv(): void {
  if (!existsSync('.env')) return;
  const variables = parseEnv(decodeText(readFileSync('.env')).replaceAll('\r\n', '\n'));
  for (const [name, value] of Object.entries(variables)) process.env[name] ??= value;
}
