import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { shortHash } from '../hash';
import type { CompileSetup } from '../mdx/job';
import type { Scope } from '../mdx/workbench';
import type { Fault, Faults } from '../site/faults';
import type { Site } from '../site/load-site';
import type { LiveModule, StoredFile } from '../store/manifest';
import { blobPath } from '../store/open';
import { THEME_OVERRIDES } from '../theme/api/overrides';
import { areCurrent, BuildCache, type Stamps } from './cache';
import type { Compiled } from './compile-pages';

export interface LiveEntry {
  name: string;
  code: string;
  /** The file from which its imports are counted. */
  path: string;
  scope: Scope;
}

export interface LiveRequest {
  entries: LiveEntry[];
  overrides: string[];
  clientModules: string[];
}

/** The site's code, bundled for browsers and for rendering on the server. */
export interface LiveBundle {
  modules: Record<string, LiveModule>;
  /** The scripts, stylesheets and assets that it is made of, by decoded address. */
  files: Record<string, Pick<StoredFile, 'blob' | 'size'>>;
  /** For each module, the decoded address of every file that it may load. */
  reaches: Record<string, string[]>;
  overrides: string[];
  serverFiles: string[];
  faults: Fault[];
  /** What only `carrel check` points out. */
  cautions: Fault[];
  stamps: Stamps;
}

const NOTHING: LiveBundle = {
  modules: {},
  files: {},
  reaches: {},
  overrides: [],
  serverFiles: [],
  faults: [],
  cautions: [],
  stamps: {},
};

interface Bundling {
  site: Site;
  setup: CompileSetup;
  pages: readonly Compiled[];
  key: string;
  store: string;
  faults: Faults;
}

export async function bundleLiveCode({ site, setup, pages, key, store, faults }: Bundling): Promise<LiveBundle> {
  const entries = new Map<string, LiveEntry>();
  for (const { page, source, built } of pages.filter(({ draft }) => !draft)) {
    const scope = { owner: source.owner, roots: source.roots, locale: page.locale };
    for (const { name, code } of built.entries) entries.set(name, { name, code, path: source.path, scope });
  }
  const request: LiveRequest = {
    entries: [...entries.values()],
    overrides: THEME_OVERRIDES.filter((name) => site.themeFiles[name]),
    clientModules: [
      ...site.plugins.clientModules,
      ...site.config.clientModules.map((name) => (name.startsWith('.') ? resolve(site.folder, name) : name)),
    ].filter((name) => !/\.(s?css|sass)$/.test(name)),
  };
  if (entries.size + request.overrides.length + request.clientModules.length === 0) return NOTHING;

  const cache = new BuildCache<LiveBundle>(store, 'code');
  const cacheKey = shortHash(key, JSON.stringify([request, setup.pageUrls]));
  const isCurrent = ({ stamps, files, serverFiles, faults }: LiveBundle): boolean =>
    areCurrent(stamps) &&
    faults.every(({ level }) => level !== 'error') &&
    [
      ...Object.values(files).map(({ blob }) => blobPath(store, blob)),
      ...serverFiles.map((name) => join(store, 'code', name)),
    ].every(existsSync);
  const bundle =
    cache.get(cacheKey, isCurrent) ??
    cache.set(cacheKey, { ...NOTHING, ...(await (await import('./live/bundle')).bundle(request, site, setup, store)) });
  cache.save();
  for (const fault of bundle.faults) faults.add(fault);
  return bundle;
}
