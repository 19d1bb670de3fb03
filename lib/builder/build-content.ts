import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { CompileSetup } from '../mdx/job';
import { type Diagnostic, Diagnostics } from '../model/diagnostics';
import type { Manifest } from '../model/manifest';
import { snapshotHash } from '../policy/moves/snapshot';
import { isInFolder } from '../site/files';
import { loadSite, type Site } from '../site/load-site';
import { UserError } from '../util/user-error';
import { checkSite } from './checks';
import { describeClassicBuild } from './classic/describe-build';
import { compilePages, createCompileSetup, type PageWithBuild } from './compile-pages';
import { compilerCacheKey } from './compiler-key';
import { collectFiles } from './files/collect-files';
import type { FileTable } from './files/file-table';
import { bundleLiveCode } from './live-bundle';
import { runPostBuildHooks } from './post-build';
import { publishBuild } from './publish';
import { repairStore } from './repair-store';
import { buildRouting } from './routing';
import { writeSearchIndex } from './search-index';
import { toStoredPage } from './stored-page';

export interface BuildOptions {
  folder: string;
  store: string;
  /** `check` publishes nothing and runs extra checks. `dev` includes drafts. */
  mode: 'build' | 'check' | 'dev';
  onProgress?(done: number, total: number): void;
  onPublished?(state: BuildState, result: BuildResult): void;
}

/** What a finished build leaves for the next edit to start from. */
export interface BuildState {
  site: Site;
  setup: CompileSetup;
  store: string;
  /** In the manifest's order. */
  pages: PageWithBuild[];
  files: FileTable;
  manifest: Manifest;
  /** What was found before the checks ran. */
  loadDiagnostics: Diagnostic[];
}

export interface BuildResult {
  /** Missing after an error, for a check, and for an edit of text alone. */
  manifest?: Manifest;
  isTextEdit?: true;
  diagnostics: Diagnostic[];
  pages: number;
  compiled: number;
  /** The files and folders outside the site folder that the build read. */
  watched: string[];
  /** Says which theme is used, and why. Missing if the config cannot be loaded. */
  theme?: string;
}

/** A plugin's route that cannot be built costs only itself. Leaving it out can expose nothing. */
function withoutBrokenPluginRoutes(pages: PageWithBuild[], site: Site, diagnostics: Diagnostics): PageWithBuild[] {
  return pages.filter(({ page, built }) => {
    const errors = page.source.startsWith('plugin/') ? built.diagnostics.filter(({ level }) => level === 'error') : [];
    const plugin = (page.route?.context.plugin as { name?: string } | undefined)?.name ?? '';
    for (const { cause, ...error } of errors) {
      site.config.content.skipped.push(plugin);
      diagnostics.add({
        ...error,
        level: 'warning',
        cause: `The route ${page.url} of the plugin "${plugin}" is left out: ${cause}`,
      });
    }
    return errors.length === 0;
  });
}

function externalPathsToWatch(site: Site, pages: PageWithBuild[], scratch: string): string[] {
  const read = pages.flatMap(({ source, built }) => [
    ...source.roots,
    ...Object.keys(built.stamps).filter((path) => built.stamps[path]),
  ]);
  return [...new Set([...read, ...site.plugins.watchPaths])].filter(
    (path) => !isInFolder(path, site.folder) && !isInFolder(path, scratch) && !path.includes('node_modules'),
  );
}

/** Reads a site folder and writes its content store. After any error, the last good build stays the current one. */
export async function buildContent({
  folder,
  store,
  mode,
  onProgress = () => undefined,
  onPublished,
}: BuildOptions): Promise<BuildResult> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(
      `There is no site folder at ${folder}. Name one with --site, or write a starter site with "carrel init".`,
    );
  }
  repairStore(store);
  mkdirSync(join(store, 'cache'), { recursive: true, mode: 0o700 });
  const diagnostics = new Diagnostics();
  const scratchDir = join(store, 'plugins');
  const site = await loadSite(folder, diagnostics, { showDrafts: mode === 'dev', scratch: scratchDir });
  if (!site) return { diagnostics: diagnostics.list, pages: 0, compiled: 0, watched: [] };

  const setup = createCompileSetup(site, scratchDir);
  const key = compilerCacheKey(site, setup);
  const { pages: all, compiled } = await compilePages({ site, setup, key, store, onProgress });
  const pages = withoutBrokenPluginRoutes(all, site, diagnostics);
  const published = pages.filter(({ draft }) => !draft);
  const live = await bundleLiveCode({ site, setup, pages, key, store, diagnostics });

  if (mode === 'check') for (const warning of live.checkWarnings) diagnostics.add(warning);

  const pluginFiles = await runPostBuildHooks(site, scratchDir, diagnostics);
  const collected = await collectFiles({ site, setup, key, store, pluginFiles }, pages, live, diagnostics);
  const loadDiagnostics = diagnostics.list;
  checkSite({ site, pages: published, files: collected.table, diagnostics, thorough: mode === 'check' });

  const result = {
    pages: published.length,
    compiled,
    watched: externalPathsToWatch(site, pages, scratchDir),
    theme: site.config.themeChoice.summary,
  };
  if (diagnostics.hasErrors || mode === 'check') return { ...result, diagnostics: diagnostics.list };

  const stored = published.map((page) => toStoredPage(page, collected.pageStylesheets.get(page)));
  const { settings, localeSites, restrictions, redirects } = site;
  const { modules, overrides, serverFiles } = live;
  const { stylesheets, mermaidUrl } = collected;
  const search = writeSearchIndex(stored, store);
  const content = {
    site: settings,
    routing: buildRouting(site),
    restrictions,
    pages: stored,
    localeSites,
    redirects,
    ...collected.finish(),
  };
  const manifest = publishBuild(
    store,
    {
      ...content,
      stylesheets,
      modules,
      overrides,
      classic: describeClassicBuild(site, live, published),
      serverFiles,
      mermaidUrl,
      search,
      snapshotHash: snapshotHash(content),
    },
    mode === 'dev',
  );
  const built = { ...result, manifest, diagnostics: diagnostics.list };
  onPublished?.({ site, setup, store, pages: published, files: collected.table, manifest, loadDiagnostics }, built);
  return built;
}
