import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { builtContent } from '../../cli/content';
import { migrateDatabase } from '../../cli/migrate';
import { migrationsFolder } from '../../cli/paths';
import { say } from '../../cli/progress';
import { builtApp } from '../../cli/serve/app-build';
import { counted } from '../../counted';
import { migrationState } from '../../db/migrate';
import { servingEnvironment } from '../../settings/deployment';
import { replaceFolder } from '../output-folder';
import { directDatabaseUrl } from '../runtime/database-url';
import { adoptVercelAddress } from '../runtime/vercel-settings';
import { assertWithin, megabytes, sizeOf } from '../size-limit';
import { writeRelease, writeScript } from '../write-release';

const LARGEST_FUNCTION = 250e6;
const FUNCTION = '_carrel';

/** Whatever is not known to be production counts as a preview, which changes nothing. */
function stageOf(out: string): 'production' | 'preview' {
  // `vercel build` on a laptop names its target only in this file.
  const builds = join(out, 'builds.json');
  const stage = process.env.VERCEL_ENV || (existsSync(builds) && JSON.parse(readFileSync(builds, 'utf8')).target);
  return stage === 'production' ? stage : 'preview';
}

function functionConfig(): object {
  const major = Number.parseInt(process.versions.node, 10);
  return {
    // Vercel is retiring Node 20.
    runtime: `nodejs${major <= 22 ? 22 : 24}.x`,
    handler: 'index.mjs',
    launcherType: 'Nodejs',
    shouldAddHelpers: false,
    supportsResponseStreaming: true,
  };
}

/** Only the app's own scripts and styles are static. Every other address goes to the function, which checks the reader. */
function outputConfig(basePath: string): object {
  const headers = { 'cache-control': 'public, max-age=31536000, immutable', 'x-content-type-options': 'nosniff' };
  const scripts = `^${basePath.replace(/[^\w/-]/g, '\\$&')}/_next/static/.+$`;
  return {
    version: 3,
    routes: [
      { handle: 'filesystem' },
      { src: '^/.*$', dest: `/${FUNCTION}` },
      { handle: 'hit' },
      { src: scripts, headers, continue: true, important: true },
    ],
  };
}

/** Writes Vercel's Build Output: one function with the app and the content store, so one pool and one warm cache. */
export async function buildForVercel(site: string, out = resolve('.vercel/output')): Promise<string> {
  const env = { VERCEL: '1', VERCEL_ENV: stageOf(out) };
  Object.assign(process.env, env);
  adoptVercelAddress();
  const url = directDatabaseUrl(servingEnvironment());
  const { pending } = await migrationState(url, migrationsFolder());

  const manifest = await builtContent(site);
  const built = await builtApp(manifest.routing);
  const folder = join(out, 'functions', `${FUNCTION}.func`);
  await replaceFolder(folder, async (draft) => {
    writeRelease(draft, manifest, built, env);
    await writeScript('vercel-function', join(draft, 'index.mjs'));
    writeFileSync(join(draft, '.vc-config.json'), JSON.stringify(functionConfig()));
    assertWithin(sizeOf(draft), LARGEST_FUNCTION, 'A Vercel function', manifest);
    // It comes last, so that no other fault can leave the running version with a schema that it has not seen.
    if (env.VERCEL_ENV === 'production') await migrateDatabase();
    else if (pending.length > 0)
      say(
        `A preview never migrates, and its database lacks ${counted(pending.length, 'migration')}: ${pending.join(', ')}.`,
      );
  });

  const { basePath } = manifest.routing;
  rmSync(join(out, 'static'), { recursive: true, force: true });
  cpSync(join(built, 'static'), join(out, 'static', basePath, '_next/static'), { recursive: true });
  writeFileSync(join(out, 'config.json'), JSON.stringify(outputConfig(basePath)));
  return `Vercel output for ${env.VERCEL_ENV}: ${out}\nFunction: ${megabytes(sizeOf(folder))}`;
}
