import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPackages } from '../lib/cli/bootstrap/install.mjs';
import { prepare, ROOT } from '../lib/cli/bootstrap/prepare.mjs';

const RUNNERS = {
  unit: ['vitest/vitest.mjs', 'run', '--config', 'tests/vitest.config.mjs'],
  e2e: ['@playwright/test/cli.js', 'test', '--config', 'tests/playwright.config.ts'],
  deploy: ['vitest/vitest.mjs', 'run', '--config', 'tests/deploy/vitest.config.mjs'],
};

// `npm test` runs the first two kinds. `npm test -- e2e search` runs one, and hands it the rest of the arguments.
const [kind, ...rest] = process.argv.slice(2);
if (kind && !RUNNERS[kind]) throw new Error(`"${kind}" is no kind of test: use unit, e2e or deploy`);

installPackages(ROOT, { dev: true });
await prepare();
const scratch = mkdtempSync(join(tmpdir(), 'carrel-tests-'));
for (const [script, ...args] of kind ? [RUNNERS[kind]] : [RUNNERS.unit, RUNNERS.e2e]) {
  const env = { ...process.env, CARREL_TEST_SCRATCH: scratch };
  const { status } = spawnSync(process.execPath, [join(ROOT, 'node_modules', script), ...args, ...rest], {
    cwd: ROOT,
    env,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
rmSync(scratch, { recursive: true, force: true });
