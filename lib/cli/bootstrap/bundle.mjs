import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hashOfPaths } from './hash.mjs';
import { madeOnce } from './made-once.mjs';

/**
 * Compiles each file of `lib/cli/entries` to JavaScript, once for each state of the source.
 * @param {string} root
 * @returns {Promise<string>} the folder that holds them
 */
export async function bundleCommands(root) {
  const folder = join(root, '.next/commands', hashOfPaths(root, ['lib', 'package-lock.json']));
  const entries = join(root, 'lib/cli/entries');
  await madeOnce(folder, async (outdir) =>
    (await import('esbuild')).build({
      entryPoints: readdirSync(entries).map((name) => join(entries, name)),
      outdir,
      outExtension: { '.js': '.mjs' },
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      jsx: 'automatic',
      sourcemap: true,
      logLevel: 'error',
    }),
  );
  return folder;
}
