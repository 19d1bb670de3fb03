import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/site';

export function readProjectFile(path: string): string {
  return readFileSync(join(ROOT, path), 'utf8');
}

/** The text of the full `carrel.config.js` that the manual shows. */
export function exampleConfig(): string {
  const [, code] = /### A full example\n.*?```js\n(.*?)```/s.exec(readProjectFile('docs/settings.md')) ?? [];
  if (!code) throw new Error('docs/settings.md has no full example');
  return code;
}
