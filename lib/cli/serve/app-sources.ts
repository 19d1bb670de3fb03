import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findFiles, isFile, posixRelative } from '../../site/files';

const ENTRIES = [
  'app/**',
  'lib/**/*.css',
  'middleware.ts',
  'mdx-components.tsx',
  'next.config.mjs',
  'package-lock.json',
];
const OWN_IMPORT = /(?:from |import ?\(?)['"]((?:\.\.?|@)\/[^'"]+)['"]/g;
const TYPE_IMPORT = /^import type [^;]*;/gm;

/** The files that the app is built from, so that a change to the compiler or to a command needs no new build of it. */
export function appSources(root: string): string[] {
  const found = new Set(findFiles(root, ENTRIES));
  for (const file of found) {
    if (!/\.(tsx?|mdx)$/.test(file)) continue;
    for (const [, name = ''] of readFileSync(join(root, file), 'utf8').replace(TYPE_IMPORT, '').matchAll(OWN_IMPORT)) {
      const stem = name.startsWith('@/') ? join(root, name.slice(2)) : join(root, dirname(file), name);
      const path = ['', '.ts', '.tsx', '/index.ts'].map((ending) => stem + ending).find(isFile);
      if (path) found.add(posixRelative(root, path));
    }
  }
  return [...found].sort();
}
