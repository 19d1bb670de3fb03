import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { makeSite, ROOT } from '../support/site';
import { LAYERS } from './rules.mjs';
import { layerViolations } from './violations.mjs';

test('no import points up the layers, and no view reaches the store or the database', async () => {
  expect(await layerViolations(ROOT, ['lib', 'app', 'middleware.ts'])).toEqual([]);
});

test.each([
  ['lib/db/a.ts', "import { b } from '../cli/b';", 'db-imports-upward', 'lib/cli/b.ts'],
  ['lib/db/a.ts', "import type { B } from '../cli/b';", 'db-imports-upward', 'lib/cli/b.ts'],
  ['lib/db/a.ts', "export * from '../cli/b';", 'db-imports-upward', 'lib/cli/b.ts'],
  [
    'lib/ui/a.tsx',
    "export const A = () => <p onClick={() => import('../cli/b')} />;",
    'ui-imports-upward',
    'lib/cli/b.ts',
  ],
  ['lib/theme/a.ts', "import { b } from '../store/b';", 'view-reaches-data', 'lib/store/b.ts'],
  ['app/page.tsx', "import { b } from '@/lib/db/b';", 'view-reaches-data', 'lib/db/b.ts'],
  ['app/page.tsx', "import { readFileSync } from 'node:fs';", 'view-reaches-data', 'fs'],
])('%s with %s breaks %s', async (from, code, rule, to) => {
  const project = makeSite({ [from]: code, ...(to.startsWith('lib/') && { [to]: 'export const b = 1;' }) });
  expect(await layerViolations(project, [from])).toEqual([`${rule}: ${from} -> ${to}`]);
});

test('every folder of lib/ is a layer, and the architecture page lists them in order', () => {
  expect(readdirSync(join(ROOT, 'lib')).sort()).toEqual(LAYERS.toSorted());
  const listed = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+)` \|/gm);
  expect([...listed].map(([, name]) => name)).toEqual(LAYERS);
});

test('state passes between the command and the app only through process-state.ts', () => {
  const sources = globSync('{lib,app}/**/*.{ts,tsx,mjs}', { cwd: ROOT, ignore: ['lib/bootstrap', 'lib/db/generated'] });
  const hiddenChannel = /process\.env\.CARREL_|globalThis as \{ carrel|assign\(globalThis, \{ carrel/;
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((file) => hiddenChannel.test(readFileSync(join(ROOT, file), 'utf8')))).toEqual([]);
});

test('the tests of a folder of lib/ are in the folder of the same name', () => {
  // These test promises that hold across all layers.
  const ignore = ['tests/{docs,layers,privacy,stored,fixtures}'];
  const folders = globSync('tests/**/*.test.ts', { cwd: ROOT, ignore }).map((file) => dirname(file));
  expect(folders).toContain('tests/access');
  expect(folders.filter((folder) => !existsSync(join(ROOT, folder.replace('tests', 'lib'))))).toEqual([]);
});
