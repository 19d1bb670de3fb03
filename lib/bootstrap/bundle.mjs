import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createFolderOnce } from './create-folder-once.mjs';
import { hashOfPaths } from './hash.mjs';

/** Old bundles are kept for 30 days, because a command that is still running may load more chunks from its own. */
const MAX_BUNDLE_AGE_MS = 30 * 86_400_000;

/**
 * Packages of many small modules, which take Node a second to find and load one by one. None of them needs to be the same
 * copy as a site's, and none reads files of its own.
 */
const BUNDLED_PACKAGES =
  /^(@mdx-js\/mdx|@slorber\/remark-comment|(hast|mdast|unist)-util-.*|(remark|rehype)-.*|hastscript|unified|vfile|refractor|property-information|yaml|zod|chardet|commander|image-size|tinyglobby)($|\/)/;

/**
 * @param {string} root
 * @returns {import('esbuild').Plugin}
 */
function keepOtherPackagesExternal(root) {
  const ownCode = join(root, 'lib');
  return {
    name: 'external-packages',
    setup: (build) =>
      build.onResolve({ filter: /^[@a-z]/ }, ({ path, importer }) =>
        importer.startsWith(ownCode) && !BUNDLED_PACKAGES.test(path) ? { external: true } : undefined,
      ),
  };
}

/** @param {string} parent */
function pruneOldBundles(parent) {
  for (const copy of existsSync(parent) ? readdirSync(parent).map((name) => join(parent, name)) : []) {
    const madeAt = statSync(copy, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - madeAt > MAX_BUNDLE_AGE_MS) rmSync(copy, { recursive: true, force: true });
  }
}

/**
 * Compiles each file of `lib/cli/entries` to JavaScript, once for each state of the source.
 * @param {string} root
 * @returns {Promise<string>} the folder that holds them
 */
export async function bundleCommands(root) {
  const folder = join(root, '.next/commands', hashOfPaths(root, ['lib', 'package-lock.json']));
  const entries = join(root, 'lib/cli/entries');
  if (!existsSync(folder)) pruneOldBundles(dirname(folder));
  await createFolderOnce(folder, async (outdir) =>
    (await import('esbuild')).build({
      entryPoints: readdirSync(entries).map((name) => join(entries, name)),
      outdir,
      outExtension: { '.js': '.mjs' },
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      plugins: [keepOtherPackagesExternal(root)],
      // Bundled CommonJS modules need `require` for Node's own.
      banner: {
        js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
      },
      jsx: 'automatic',
      sourcemap: true,
      logLevel: 'error',
    }),
  );
  return folder;
}
