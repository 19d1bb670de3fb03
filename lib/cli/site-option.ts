import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option } from 'commander';
import { configPaths } from '../site/config/paths';
import { currentStore, openStore, pointerPath, type Store } from '../store/open';
import { failedBuild, faultLines, runBuild, storeEnvironment } from './content';
import { storeFolder } from './paths';
import { say } from './progress';

/** In an existing Docusaurus repository, the site is the folder that Carrel is run in. */
export function defaultSite(): string {
  return resolve(configPaths('.').length > 0 ? '.' : 'content');
}

export function siteOption(): Option {
  return new Option('--site <dir>', 'the site folder')
    .env('CARREL_SITE')
    .default(defaultSite(), 'content')
    .argParser((path) => resolve(path));
}

/** The site's content, built if it is out of date, for a command that names places. It does not build the app. */
export async function builtStore(folder: string): Promise<Store> {
  const result = await runBuild(folder, 'build');
  if (!result.manifest) {
    for (const line of faultLines(
      result.faults.filter(({ level }) => level === 'error'),
      folder,
    ))
      say(line);
    // A fault in one page must not keep an admin from restricting another.
    if (!existsSync(pointerPath(storeFolder()))) throw failedBuild(result);
    say('Going by the last good build.');
  }
  Object.assign(process.env, storeEnvironment(result.manifest ?? openStore(storeFolder()).manifest));
  return currentStore();
}
