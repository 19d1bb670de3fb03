import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOfPaths } from '../../cli/bootstrap/hash.mjs';
import { APP_SOURCES, installedVersions } from '../../cli/bootstrap/workspace.mjs';
import { homeFolder, rootFolder } from '../../cli/paths';
import { say } from '../../cli/progress';
import { nextBuildEnvironment } from '../../cli/serve/app-build';
import { whileLocked } from '../../cli/serve/lock';
import type { Routing } from '../../routing/app-routes';
import { UserError } from '../../user-error';

const TOOLS = { '@opennextjs/cloudflare': '1.20.18', wrangler: '4.173.1' };

export const WORKER_RUNTIME = { compatibility_date: '2026-09-01', compatibility_flags: ['nodejs_compat'] };

const PROJECT_FILES = {
  'open-next.config.ts': `import { defineCloudflareConfig } from '@opennextjs/cloudflare';
export default defineCloudflareConfig();`,
  'index.js': `import app from './.open-next/worker.js';
import { carrelWorker } from './lib/deploy/runtime/worker';
export default carrelWorker(app);`,
  'postcss.config.json': '{"plugins":{}}',
  'wrangler.json': JSON.stringify({
    name: 'carrel',
    main: 'index.js',
    ...WORKER_RUNTIME,
    minify: true,
    assets: { directory: '.open-next/assets', binding: 'ASSETS' },
  }),
};

function step(what: string, command: string, cwd: string, env: NodeJS.ProcessEnv): void {
  say(`${what}…`);
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    env,
    shell: true,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new UserError(`${stdout}${stderr}\n${what} failed. The reason is above.`);
}

/** OpenNext wants a project with packages of its own, and that also keeps its tools out of every other install. */
function writeProject(folder: string): void {
  for (const name of APP_SOURCES) {
    rmSync(join(folder, name), { recursive: true, force: true });
    cpSync(join(rootFolder(), name), join(folder, name), { recursive: true });
  }
  const schema = join(folder, 'prisma/schema.prisma');
  writeFileSync(schema, readFileSync(schema, 'utf8').replace('generator client {', '$&\n  runtime = "workerd"'));
  const project = {
    private: true,
    type: 'module',
    scripts: { build: 'prisma generate && next build' },
    dependencies: { ...installedVersions(rootFolder()), ...TOOLS },
  };
  for (const [name, text] of Object.entries({ ...PROJECT_FILES, 'package.json': JSON.stringify(project) }))
    writeFileSync(join(folder, name), text);
}

/** The app as a Worker, without content, built once for each state of Carrel and of the site's routing. */
export async function builtWorker(routing: Routing): Promise<{ modules: string; assets: string }> {
  const folder = join(homeFolder(), 'workers-build');
  const stamp = join(folder, 'built-from');
  const key = hashOfPaths(rootFolder(), APP_SOURCES, JSON.stringify([routing, installedVersions(rootFolder())]));
  mkdirSync(folder, { recursive: true });
  await whileLocked(join(folder, 'build.lock'), async () => {
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === key) return;
    for (const name of [stamp, join(folder, 'bundle')]) rmSync(name, { recursive: true, force: true });
    writeProject(folder);
    const own = { CARREL_DIST_DIR: '.next', CARREL_WORKERS: '1', WRANGLER_SEND_METRICS: 'false' };
    const env = { ...nextBuildEnvironment(routing, folder), ...own };
    step('Installing OpenNext and Wrangler', 'npm install --no-audit --no-fund', folder, process.env);
    step('Building the app for Workers', 'npx --no-install opennextjs-cloudflare build', folder, env);
    step('Bundling the Worker', 'npx --no-install wrangler deploy --dry-run --outdir bundle', folder, {
      ...env,
      OPEN_NEXT_DEPLOY: 'true',
    });
    writeFileSync(stamp, key);
  });
  return { modules: join(folder, 'bundle'), assets: join(folder, '.open-next/assets') };
}
