import { dirname, join, resolve } from 'node:path';
import { shortHash } from '../hash';
import type { CompileSetup } from '../mdx/job';
import { isFile } from '../site/files';
import type { Site } from '../site/load-site';
import { readText } from '../site/read-text';

const LOCAL_IMPORT = /(?:from|import|require(?:\.resolve)?)\s*\(?\s*['"](\.{1,2}\/[^'"]+)['"]/g;
const ENDINGS = ['', '.js', '.ts', '.mjs', '.cjs', '/index.js', '/index.ts'];
const LOCK_FILES = ['package.json', 'package-lock.json', 'yarn.lock', 'pnpm-lock.yaml'];

/** A config and the site's own files that it loads, such as remark plugins. Sidebars change no page's body. */
function configFiles(paths: readonly string[], found = new Set<string>()): Set<string> {
  for (const path of paths.filter((path) => !found.has(path) && !/sidebars[^/\\]*$/i.test(path))) {
    found.add(path);
    const imported = [...readText(path).matchAll(LOCAL_IMPORT)].flatMap(
      ([, name = '']) => ENDINGS.map((ending) => resolve(dirname(path), name + ending)).find(isFile) ?? [],
    );
    configFiles(
      imported.filter((file) => /\.([cm]?[jt]s|json)$/.test(file)),
      found,
    );
  }
  return found;
}

/** Changes with anything that could change how every page compiles. */
export function compilerKey({ folder, config }: Site, setup: CompileSetup): string {
  const { docs, pages, blogs } = config.content;
  const settings = JSON.stringify([config.markdown, docs, pages, blogs, setup.sites, setup.themeFiles], (_, value) =>
    typeof value === 'function' || value instanceof RegExp ? String(value) : value,
  );
  const files = [...configFiles(config.paths), ...LOCK_FILES.map((name) => join(folder, name)).filter(isFile)];
  return shortHash(
    process.env.CARREL_ENTRIES ?? '',
    process.env.CARREL_PARSER ?? '',
    folder,
    settings,
    ...files.map(readText),
  );
}
