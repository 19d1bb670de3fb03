import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashOfPaths } from './hash.mjs';

/**
 * Compiles each file of `lib/cli/entries` to JavaScript, once for each state of the source.
 * @param {string} root
 * @returns {Promise<string>} the folder that holds them
 */
export async function bundleCommands(root) {
  const parent = join(root, '.next/commands');
  const folder = join(parent, hashOfPaths(root, ['lib', 'package-lock.json']));
  if (existsSync(folder)) return folder;

  mkdirSync(parent, { recursive: true });
  const outdir = mkdtempSync(join(parent, 'partial-'));
  const entries = join(root, 'lib/cli/entries');
  const { build } = await import('esbuild');
  await build({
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
  });
  try {
    renameSync(outdir, folder);
  } catch (error) {
    rmSync(outdir, { recursive: true });
    // Another command may have finished the same work first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
