import { cpSync, linkSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { ROOT } from '../support/site';
import { expectNoLeak } from './expect-no-leak';

test('no restricted word leaks with no middleware', async () => {
  test.slow();
  mkdirSync(join(ROOT, '.carrel'), { recursive: true });
  // On the same disk as the packages, so that they can be linked and need not be copied.
  const copy = mkdtempSync(join(ROOT, '.carrel/without-middleware-'));
  try {
    for (const name of readdirSync(ROOT).filter(
      (name) => !/^(\.|node_modules|tests|test-results|middleware)/.test(name),
    )) {
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    }
    linkFolder(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    await expectNoLeak({ root: copy });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
});

function linkFolder(from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    (entry.isDirectory() ? linkFolder : linkSync)(join(from, entry.name), join(to, entry.name));
  }
}
