import { statSync } from 'node:fs';
import { join } from 'node:path';
import { shortHash } from '../hash';
import { sightingsHash } from '../moves/sightings';
import { type Fault, Faults } from '../site/faults';
import { loadSite, type Site } from '../site/load-site';
import type { Manifest, StoredPage } from '../store/manifest';
import { UserError } from '../user-error';
import { runAfterBuild } from './after-build';
import { checkSite } from './checks';
import { type Compiled, compilePages, compileSetup } from './compile-pages';
import { compilerKey } from './compiler-key';
import { FileTable } from './file-table';
import { bundleLiveCode } from './live-bundle';
import { addPageFiles } from './page-files';
import { publish } from './publish';
import { routingOf } from './routing';
import { writeSearchIndex } from './search-index';
import { addMermaid, addStylesheets, openSiteFiles } from './site-files';
import { shutUnservedFiles } from './unserved-files';

export interface BuildOptions {
  folder: string;
  store: string;
  /** `check` publishes nothing and looks harder, and `dev` shows drafts. */
  mode: 'build' | 'check' | 'dev';
  onProgress?(done: number, total: number): void;
}

export interface BuildResult {
  /** Missing after an error, and for a check. */
  manifest?: Manifest;
  faults: Fault[];
  pages: number;
  compiled: number;
  /** The files and folders outside the site folder that the build read. */
  watched: string[];
}

function storedPage({ page, source, built }: Compiled): StoredPage {
  const { body, sections, words, blockRoles, excerpt } = built;
  return {
    ...page,
    description: page.description || excerpt,
    body,
    sections,
    words,
    blockRoles,
    fingerprint: shortHash(source.content.trim()),
  };
}

function watchedBy(site: Site, pages: Compiled[]): string[] {
  const read = pages.flatMap(({ source, built }) => [
    ...source.roots,
    ...Object.keys(built.stamps).filter((path) => built.stamps[path]),
  ]);
  return [...new Set([...read, ...site.plugins.watched])].filter(
    (path) => !path.startsWith(site.folder) && !path.includes('node_modules'),
  );
}

/** Reads a site folder and writes its content store. After any error, the last good build stays the current one. */
export async function buildContent({
  folder,
  store,
  mode,
  onProgress = () => undefined,
}: BuildOptions): Promise<BuildResult> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(
      `There is no site folder at ${folder}. Name one with --site, or write a starter site with "carrel init".`,
    );
  }
  const faults = new Faults();
  const scratch = join(store, 'plugins');
  const site = await loadSite(folder, faults, { showDrafts: mode === 'dev', scratch });
  if (!site) return { faults: faults.list, pages: 0, compiled: 0, watched: [] };

  const setup = compileSetup(site);
  const key = compilerKey(site, setup);
  const { pages, compiled } = await compilePages({ site, setup, key, store, onProgress });
  const published = pages.filter(({ draft }) => !draft);
  const live = await bundleLiveCode({ site, setup, pages, key, store, faults });

  if (mode === 'check') for (const caution of live.cautions) faults.add(caution);

  const files = new FileTable(site, store);
  addPageFiles(pages, live, files);
  openSiteFiles(site, files);
  const stylesheets = await addStylesheets(site, files, faults);
  const drawsDiagrams =
    site.config.markdown.mermaid || published.some(({ source }) => source.content.includes('@theme/Mermaid'));
  const mermaidUrl = drawsDiagrams ? addMermaid(site, files) : undefined;
  await shutUnservedFiles({ site, setup, key, store }, files);
  checkSite({ site, pages: published, files, faults, thorough: mode === 'check' });

  const result = { pages: published.length, compiled, watched: watchedBy(site, pages) };
  if (faults.hasErrors || mode === 'check') return { ...result, faults: faults.list };

  const stored = published.map(storedPage);
  const { settings, editions, restrictions, redirects } = site;
  const { modules, overrides, serverFiles } = live;
  const search = writeSearchIndex(stored, store);
  const content = {
    site: settings,
    routing: routingOf(site),
    restrictions,
    pages: stored,
    editions,
    redirects,
    files: files.finish(),
  };
  const manifest = publish(
    store,
    { ...content, stylesheets, modules, overrides, serverFiles, mermaidUrl, search, sightings: sightingsHash(content) },
    mode === 'dev',
  );
  if (mode === 'build') await runAfterBuild(site, scratch, faults);
  return { ...result, manifest, faults: faults.list };
}
