import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { createFolderOnce } from './create-folder-once.mjs';
import { hashOfPaths } from './hash.mjs';
import { PREBUILT_FOLDER, PREBUILT_INDEX, unpackPrebuilt } from './prebuilt.mjs';

export const APP_SOURCES = [
  'app',
  'lib',
  'prisma',
  'mdx-components.tsx',
  'middleware.ts',
  'next.config.mjs',
  'prisma.config.ts',
  'tsconfig.json',
];
const INIT_TEMPLATES = ['vercel.json', '.vercelignore', 'Dockerfile', 'compose.yaml', '.dockerignore', '.env.example'];
const SOURCES = [...APP_SOURCES, ...INIT_TEMPLATES];
const MAX_KEPT_COPIES = 3;
const POSTCSS_CONFIG = /^(\.postcssrc|postcss\.config\.)/;

/** @param {string} root */
function readPackageJson(root) {
  return JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
}

/**
 * Where each of Carrel's packages really is, however a package manager has laid them out.
 * @param {string} root
 * @returns {[name: string, folder: string][]}
 */
function resolveDependencies(root) {
  const { paths } = createRequire(join(root, 'package.json')).resolve;
  return Object.keys(readPackageJson(root).dependencies).map((name) => {
    const folder = paths(name)
      ?.map((parent) => join(parent, name))
      .find(existsSync);
    if (!folder) throw new Error(`The package "${name}" is missing. Run "npm install".`);
    return [name, realpathSync(folder)];
  });
}

/**
 * The exact version of each of Carrel's packages, as `package.json` would name it.
 * @param {string} root
 * @returns {Record<string, string>}
 */
export function installedVersions(root) {
  return Object.fromEntries(
    resolveDependencies(root).map(([alias, folder]) => {
      const { name, version } = readPackageJson(folder);
      return [alias, name === alias ? version : `npm:${name}@${version}`];
    }),
  );
}

/**
 * The packages that a build from source needs, and that `npm pack` has taken out of the dependencies.
 * @param {string} root
 * @returns {Record<string, string>}
 */
export function buildDependencies(root) {
  return readPackageJson(root).buildDependencies ?? {};
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
function hasPostcssAbove(folder) {
  const parent = dirname(folder);
  if (parent === folder) return false;
  try {
    if (readdirSync(parent).some((name) => POSTCSS_CONFIG.test(name))) return true;
  } catch {
    // An unreadable folder is skipped, since the bundler could not find a config in it either.
  }
  return hasPostcssAbove(parent);
}

/**
 * Copies Carrel's source to a folder, with a link to each of its packages. The bundler looks upward for a list of
 * browsers and for PostCSS, so the copy has its own of both and never takes those of a site around it.
 * @param {string} root
 * @param {string} folder
 */
function copySource(root, folder) {
  for (const name of SOURCES.filter((one) => existsSync(join(root, one))))
    cpSync(join(root, name), join(folder, name), { recursive: true });
  for (const [name, target] of resolveDependencies(root)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(target, join(folder, 'node_modules', name), 'junction');
  }
  const browserslist = createRequire(join(root, 'package.json'))('next/constants').MODERN_BROWSERSLIST_TARGET;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...readPackageJson(root), browserslist }, null, 2));
  if (hasPostcssAbove(folder)) writeFileSync(join(folder, 'postcss.config.json'), '{"plugins":{}}');
}

/** Resolves `CARREL_HOME`. It parses `.env` itself, because the command loads that file only after this bootstrap. */
function homeFolder() {
  const bytes = existsSync('.env') && !statSync('.env').isDirectory() ? readFileSync('.env') : Buffer.of();
  const encoding = bytes.includes(0) ? `utf-16${bytes[0] === 0xfe || bytes[0] === 0 ? 'be' : 'le'}` : 'utf-8';
  const dotEnv = createRequire(import.meta.url)('dotenv').parse(new TextDecoder(encoding).decode(bytes));
  return resolve((process.env.CARREL_HOME ?? dotEnv.CARREL_HOME) || '.carrel');
}

/**
 * The copy in `CARREL_HOME` from which an installed Carrel builds and runs, so that it writes nothing in `node_modules`.
 * @param {string} root
 * @returns {Promise<string>}
 */
export async function ensureWorkspace(root) {
  const parent = join(homeFolder(), 'app');
  const packages = JSON.stringify([resolveDependencies(root), installedVersions(root)]);
  // The index names the built commands and app by the hashes of their sources.
  const index = `${PREBUILT_FOLDER}/${PREBUILT_INDEX}`;
  const sources = existsSync(join(root, index))
    ? [index, ...SOURCES.filter((name) => !/^(app|lib)$/.test(name))]
    : SOURCES;
  const folder = join(parent, hashOfPaths(root, [...sources, 'package.json'], packages));
  await createFolderOnce(folder, async (draft) => {
    copySource(root, draft);
    unpackPrebuilt(root, draft, folder);
    // The home folder holds the database and a secret, which must not be committed.
    if (readdirSync(homeFolder()).length === 1) writeFileSync(join(homeFolder(), '.gitignore'), '*\n');
  });
  utimesSync(folder, new Date(), new Date());
  const copies = readdirSync(parent)
    .filter((name) => /^[0-9a-f]{16}$/.test(name))
    .map((name) => join(parent, name));
  for (const old of copies.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(MAX_KEPT_COPIES))
    rmSync(old, { recursive: true, force: true });
  return realpathSync(folder);
}
