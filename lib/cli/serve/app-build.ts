import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { shortHash } from '../../hash';
import type { Routing } from '../../routing/app-routes';
import { UserError } from '../../user-error';
import { hashOfPaths } from '../bootstrap/hash.mjs';
import { entryScript, rootFolder } from '../paths';
import { say, stopwatch } from '../progress';
import { appSources } from './app-sources';
import { whileLocked } from './lock';

const KEPT_BUILDS = 8;

export function appEnvironment(routing: Routing, folder: string): Record<string, string> {
  return {
    NEXT_PUBLIC_CARREL_ROUTING: JSON.stringify(routing),
    CARREL_DIST_DIR: relative(rootFolder(), folder),
    NEXT_TELEMETRY_DISABLED: '1',
  };
}

/** The app needs no secret to be built, and a host's own variables would make Next build for that host. */
export function nextBuildEnvironment(routing: Routing, folder: string): NodeJS.ProcessEnv {
  const unwanted = /SECRET|_KEY|TOKEN|PASSWORD|_URL|^(VERCEL|NOW_|NEXT_|PG)/;
  const inherited = Object.entries(process.env).filter(([name]) => !unwanted.test(name));
  // The last one keeps Next from loading `.env` by itself.
  const own = { ...appEnvironment(routing, folder), CARREL_BUILDING: '1', __NEXT_PROCESSED_ENV: 'true' };
  return { ...Object.fromEntries(inherited), ...own, NODE_ENV: 'production' };
}

function buildsIn(parent: string): string[] {
  const builds = readdirSync(parent)
    .filter((name) => /^app-\w+$/.test(name))
    .map((name) => join(parent, name));
  return builds.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
}

async function runNextBuild(routing: Routing, folder: string): Promise<void> {
  const time = stopwatch();
  say('Building the app. This is needed once, and again only when Carrel or the site’s base URL changes…');
  const child = spawn(process.execPath, [entryScript('next-build'), 'build'], {
    cwd: rootFolder(),
    env: nextBuildEnvironment(routing, folder),
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const [code] = await once(child, 'close');
  if (code !== 0) throw new UserError(`${output}\nThe app could not be built. The reason is above.`);
  say(`Built the app in ${time()}.`);
}

/** Clears away builds that were not used lately, and points `.next/static` at the one in use. */
function tidy(parent: string, folder: string): void {
  const now = new Date();
  utimesSync(folder, now, now);
  for (const old of buildsIn(parent).slice(KEPT_BUILDS)) rmSync(old, { recursive: true, force: true });
  rmSync(join(parent, 'static'), { recursive: true, force: true });
  symlinkSync(join(folder, 'static'), join(parent, 'static'), 'junction');
}

/**
 * The Next build for a site's routing. It holds none of the site's content, so sites share it. Each has a folder of
 * its own, so that a new build, or one that fails, never disturbs a running server.
 */
export async function builtApp(routing: Routing): Promise<string> {
  const parent = join(rootFolder(), '.next');
  const folder = join(
    parent,
    `app-${shortHash(hashOfPaths(rootFolder(), appSources(rootFolder())), JSON.stringify(routing)).slice(0, 12)}`,
  );
  const done = join(folder, 'complete');
  mkdirSync(parent, { recursive: true });
  await whileLocked(join(parent, 'build.lock'), async () => {
    if (!existsSync(done)) {
      await runNextBuild(routing, folder);
      writeFileSync(done, '');
    }
    tidy(parent, folder);
  });
  return folder;
}
