// Usage: run.mjs                      the core suite
//        run.mjs --suite NAME [ARGS]  another suite of `suites.mjs`
//        run.mjs KIND [ARGS]          the tests of one kind, from every suite
// ARGS go to Vitest or Playwright, which take a part of a file's path as a filter.
import { existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare, ROOT } from '../lib/bootstrap/prepare.mjs';
import { SUITES } from './suites.mjs';
import { printSummary, runNode, runSetUp, stage } from './support/stages.mjs';

const VITEST = ['vitest/vitest.mjs', '--config', 'tests/vitest.config.mjs'];

const RUNNERS = {
  unit: ['Unit tests', ...VITEST, '--project', 'unit*', '--run'],
  watch: ['Unit tests', ...VITEST, '--project', 'unit*', '--watch'],
  integration: ['Integration tests', ...VITEST, '--project', 'integration*', '--run'],
  e2e: ['End-to-end tests', '@playwright/test/cli.js', 'test', '--config', 'tests/playwright.config.ts'],
  deploy: ['Deploy tests', 'vitest/vitest.mjs', 'run', '--config', 'tests/deploy/vitest.config.mjs'],
};

const MEMORY_DISK = '/dev/shm';
const MIN_FREE_BYTES = 4e9;

/** Every build waits until its files are on the disk, which takes no time on a disk in memory. */
function fastestTemporaryFolder() {
  const disk = existsSync(MEMORY_DISK) && statfsSync(MEMORY_DISK);
  return disk && disk.bavail * disk.bsize >= MIN_FREE_BYTES ? MEMORY_DISK : tmpdir();
}

function refuse(name, what, known) {
  console.error(`"${name}" is not a ${what}. Use one of: ${Object.keys(known).join(', ')}.`);
  process.exit(2);
}

function planRun([first, ...rest]) {
  if (first !== undefined && first !== '--suite') {
    if (!Object.hasOwn(RUNNERS, first)) refuse(first, 'kind of test', RUNNERS);
    return { suite: '', needs: [], kinds: [first], args: rest };
  }
  const [suite = 'core', ...args] = rest;
  if (!Object.hasOwn(SUITES, suite)) refuse(suite, 'suite', SUITES);
  const { needs, ...paths } = SUITES[suite];
  return { suite, needs, kinds: Object.keys(paths), args };
}

const { suite, needs, kinds, args } = planRun(process.argv.slice(2));
const isDeploy = kinds.includes('deploy');
// Deploy tests install gigabytes of packages and run programs from them.
const scratch = mkdtempSync(join(isDeploy ? tmpdir() : fastestTemporaryFolder(), 'carrel-tests-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
Object.assign(process.env, { CARREL_TEST_SCRATCH: scratch, TEST_SUITE: suite });
// From Node 22 on, the many processes that tests start then share their compiled code.
process.env.NODE_COMPILE_CACHE ??= join(scratch, 'compile-cache');

if (await stage('Setting up', () => runSetUp(needs))) {
  await prepare();
  const preload = JSON.stringify(join(ROOT, 'tests/support/defer-optimizer.cjs'));
  if (!isDeploy) process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${preload}`.trim();
  for (const [title, script, ...flags] of kinds.map((kind) => RUNNERS[kind]))
    await stage(title, () => runNode([join(ROOT, 'node_modules', script), ...flags, ...args]));
}
process.exitCode = printSummary() ? 0 : 1;
if (suite === 'core')
  console.log('\nThis was the core suite. CONTRIBUTING.md lists the others, and .ci/run runs them.');
