import { dirname, join } from 'node:path';
import { isFile } from '../../site/files';
import { COMPONENTS_MODULE } from '../to-code';
import { sitePath } from './site-path';

export type Resolved =
  | { kind: 'host'; name: string }
  | { kind: 'package'; specifier: string; from: string }
  | { kind: 'file'; path: string; as?: 'text' | 'url' };

export interface ResolveOptions {
  siteFolder: string;
  /** Theme components by name: those of the site's plugins, then the site's own. */
  themeFiles: Record<string, string[]>;
  hasHostModule(name: string): boolean;
  /** Told of each path that was tried, since a file that appears there changes the answer. */
  onLookup?(path: string): void;
}

const ENDINGS = [
  '',
  '.tsx',
  '.ts',
  '.jsx',
  '.js',
  '.mjs',
  '.cjs',
  '.json',
  '/index.tsx',
  '/index.ts',
  '/index.jsx',
  '/index.js',
];
const THEME = /^@theme(-original|-init)?\/(.+?)(?:\/index)?(?:\.[jt]sx?)?$/;
const HOST_ONLY = /^(@docusaurus\/|@generated\/|@theme)/;

/** Sites reach into Docusaurus's packages for what those also export at the top. */
function publicName(specifier: string): string {
  return specifier
    .replace(/^(@docusaurus\/plugin-content-\w+)\/(?:lib|src)\/client(?:\/.*)?$/, '$1/client')
    .replace(/^(@docusaurus\/theme-common)\/(?:lib|src)(?:\/.*)?$/, '$1')
    .replace(/^@docusaurus\/theme-classic\/(?:lib|src)\/theme\//, '@theme-init/')
    .replace(/^@docusaurus\/core\/lib\/client\/exports\/(\w+)(?:\.js)?$/, '@docusaurus/$1');
}

function findFile(path: string, options: ResolveOptions): string | undefined {
  // TypeScript files import one another by the name that they have once compiled.
  const found = [
    ...ENDINGS.map((ending) => path + ending),
    path.replace(/\.js(x?)$/, '.ts$1'),
    path.replace(/\.js$/, '.tsx'),
  ].find(isFile);
  options.onLookup?.(found ?? path);
  return found;
}

function themeComponent(specifier: string, importer: string, options: ResolveOptions): Resolved | undefined {
  const [, variant, name = ''] = THEME.exec(specifier) ?? [];
  const layers = options.themeFiles[name] ?? [];
  const own = layers.indexOf(importer);
  const isSiteLayer = (path: string): boolean => path.startsWith(join(options.siteFolder, 'src'));
  const below = own >= 0 ? layers.slice(0, own) : layers.filter((path) => !variant || !isSiteLayer(path));
  const path = variant === '-init' && options.hasHostModule(`@theme/${name}`) ? undefined : below.at(-1);
  if (path) return { kind: 'file', path };
  return options.hasHostModule(`@theme/${name}`) ? { kind: 'host', name: `@theme/${name}` } : undefined;
}

function pathOf(specifier: string, importer: string, siteFolder: string): string[] | undefined {
  const inSite = sitePath(specifier, siteFolder);
  if (inSite) return [inSite];
  if (/^\.\.?(\/|$)/.test(specifier)) return [join(dirname(importer), specifier)];
  if (/^(\/|\w:[\\/])/.test(specifier))
    return [join(siteFolder, specifier), specifier, join(siteFolder, 'static', specifier)];
  return undefined;
}

function inNodeModules(specifier: string, importer: string, options: ResolveOptions): string | undefined {
  for (let folder = dirname(importer); ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', specifier);
    if (isFile(path)) return findFile(path, options);
    if (folder === dirname(folder)) return undefined;
  }
}

/** What an import in a page or in a site's code means. */
export function resolveImport(written: string, importer: string, options: ResolveOptions): Resolved | undefined {
  const [request = '', query = ''] = publicName(written.slice(written.lastIndexOf('!') + 1)).split('?');
  const loaders = written.slice(0, written.lastIndexOf('!') + 1) + query;
  const asUrl = /file-loader|url-loader|^url$/.test(loaders) ? 'url' : undefined;
  const as = /raw-loader|^raw$/.test(loaders) ? 'text' : asUrl;

  if (request.startsWith('@theme')) return themeComponent(request, importer, options);
  if (request === COMPONENTS_MODULE || options.hasHostModule(request)) return { kind: 'host', name: request };
  if (HOST_ONLY.test(request)) return undefined;

  const paths = pathOf(request, importer, options.siteFolder);
  if (paths) {
    const path = paths.map((candidate) => findFile(candidate, options)).find(Boolean);
    return path ? { kind: 'file', path, as } : undefined;
  }
  const path =
    as || /\.(s?css|sass|mdx?|svg|png|jpe?g)$/.test(request) ? inNodeModules(request, importer, options) : undefined;
  return path ? { kind: 'file', path, as } : { kind: 'package', specifier: request, from: dirname(importer) };
}

export function unresolvedRemedy(specifier: string): string {
  if (HOST_ONLY.test(specifier))
    return 'Carrel has no such module: "carrel swizzle --list" shows the theme components that it has.';
  return /^[./]|^@site\/|!/.test(specifier) ? 'Correct the path.' : 'Run "npm install" in the site folder.';
}
