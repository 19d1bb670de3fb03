import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeSite, ROOT } from '../support/site';

test.each(['--version', '-V', '-v'])('%s answers in a clone that has installed and built nothing', (flag) => {
  const clone = makeSite({ 'package.json': { version: '9.8.7' } });
  for (const name of ['lib/cli/bin.mjs', 'lib/bootstrap'])
    cpSync(join(ROOT, name), join(clone, name), { recursive: true });
  const before = readdirSync(clone, { recursive: true });
  expect(execFileSync(process.execPath, ['lib/cli/bin.mjs', flag], { cwd: clone, encoding: 'utf8' })).toBe('9.8.7\n');
  expect(readdirSync(clone, { recursive: true })).toEqual(before);
});
