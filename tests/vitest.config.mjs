import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { testFiles } from './suites.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

export const shared = { root, resolve: { alias: { '@': root } } };

/** A mock cannot replace a module that an earlier file has loaded, and Next's server patches globals for good. */
const needsOwnProcess = (file) => /\bvi\.mock\(|\bcreateNextApp\b/.test(readFileSync(join(root, file), 'utf8'));

function project(name, include, more) {
  return { ...shared, test: { name, include, setupFiles: 'tests/support/reset-process.ts', ...more } };
}

/** Two projects: one for the files that can share a process, and one for the others. */
function projects(kind, options) {
  const files = testFiles(kind);
  const own = files.filter(needsOwnProcess);
  const sharing = files.filter((file) => !own.includes(file));
  return [project(kind, sharing, { ...options, isolate: false }), project(`${kind}-isolated`, own, options)];
}

export default defineConfig({
  ...shared,
  test: {
    // Vitest would leave one core free, which is half of a small machine.
    maxWorkers: availableParallelism(),
    silent: 'passed-only',
    projects: [
      ...projects('unit', { testTimeout: 30_000 }),
      ...projects('integration', {
        // It imports `next/server` with no extension, which Node alone does not resolve.
        server: { deps: { inline: ['next-auth'] } },
        globalSetup: 'tests/support/postgres-setup.ts',
        testTimeout: 60_000,
        hookTimeout: 300_000,
      }),
    ],
  },
});
