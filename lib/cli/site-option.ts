import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option } from 'commander';
import { setCarrelVariables } from '../bootstrap/process-state';
import { buildFailedError, formatDiagnostics, runBuild, storeEnvironment } from '../builder/run-build';
import { findConfigFiles } from '../site/config/paths';
import { buildPointerPath, currentStore, openStore, type Store } from '../store/open';
import { storeFolder } from '../util/paths';
import { printStatus } from '../util/progress';

/** In an existing Docusaurus repository, the site is the folder that Carrel is run in. */
export function defaultSiteFolder(): string {
  return resolve(findConfigFiles('.').length > 0 ? '.' : 'content');
}

export function siteOption(): Option {
  return new Option('--site <dir>', 'the site folder')
    .env('CARREL_SITE')
    .default(defaultSiteFolder(), 'content')
    .argParser((path) => resolve(path));
}

/**
 * Builds the site's content if it is out of date and opens the store, for commands that name places. It does not build
 * the app.
 */
export async function ensureStoreBuilt(folder: string): Promise<Store> {
  const result = await runBuild(folder, 'build');
  if (!result.manifest) {
    for (const line of formatDiagnostics(
      result.diagnostics.filter(({ level }) => level === 'error'),
      folder,
    ))
      printStatus(line);
    // Fall back to the last good build, so that an error in one page does not keep an admin from restricting another.
    if (!existsSync(buildPointerPath(storeFolder()))) throw buildFailedError(result);
    printStatus('Using the last successful build.');
  }
  setCarrelVariables(storeEnvironment(result.manifest ?? openStore(storeFolder()).manifest));
  return currentStore();
}
