import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtContent } from '../../cli/content';
import { homeFolder } from '../../cli/paths';
import { buildEnvironment } from '../../cli/serve/build-environment';
import { messageOf, UserError } from '../../user-error';
import { assertReplaceable, replaceFolder } from '../output-folder';
import { RELEASE_FILE } from '../runtime/release';
import { assertWithin, megabytes, sizeOf } from '../size-limit';
import { copyStore } from '../write-release';
import { builtWorker, WORKER_RUNTIME } from './worker-bundle';

const LARGEST_WORKER = 64 * 2 ** 20;
const OWN_CONFIG = 'wrangler.json';

// The store goes up as modules of the Worker, because static assets are served to anyone.
const FIXED_CONFIG = {
  main: 'worker/index.js',
  ...WORKER_RUNTIME,
  no_bundle: true,
  find_additional_modules: true,
  rules: [
    { type: 'ESModule', globs: ['store/code/*.mjs'] },
    { type: 'Data', globs: ['store/blobs/*', 'store/builds/*.json', RELEASE_FILE] },
  ],
  assets: { directory: 'assets', binding: 'ASSETS' },
};

function ownConfig(): object {
  try {
    return existsSync(OWN_CONFIG) ? JSON.parse(readFileSync(OWN_CONFIG, 'utf8')) : {};
  } catch (error) {
    throw new UserError(`${OWN_CONFIG} cannot be read: ${messageOf(error)}. Write plain JSON, with no comments.`);
  }
}

/** A folder for `wrangler deploy`. It holds no setting. */
export async function buildForWorkers(site: string, out = join(homeFolder(), 'workers')): Promise<string> {
  if (Number.parseInt(process.versions.node, 10) < 22)
    throw new UserError(`Wrangler needs Node 22.19 or later, and this is ${process.versions.node}.`);
  assertReplaceable(out);
  const config = { name: 'carrel', observability: { enabled: true }, ...ownConfig(), ...FIXED_CONFIG };
  const manifest = await builtContent(site);
  const { modules, assets } = await builtWorker(manifest.routing);

  await replaceFolder(out, async (draft) => {
    const worker = join(draft, 'worker');
    cpSync(modules, worker, { recursive: true, filter: (path) => !/\.(map|md)$/.test(path) });
    copyStore(manifest, join(worker, 'store'));
    for (const folder of [draft, worker])
      writeFileSync(join(folder, RELEASE_FILE), JSON.stringify({ env: buildEnvironment(manifest) }));
    assertWithin(sizeOf(worker), LARGEST_WORKER, 'A Worker', manifest);

    cpSync(assets, join(draft, 'assets'), { recursive: true });
    const kept = `${manifest.routing.basePath}/_next/static/*\n  Cache-Control: public, max-age=31536000, immutable\n`;
    writeFileSync(join(draft, 'assets/_headers'), kept);
    writeFileSync(join(draft, 'wrangler.json'), JSON.stringify(config, null, 2));
  });
  return `Wrangler config: ${join(out, 'wrangler.json')}\nWorker: ${megabytes(sizeOf(join(out, 'worker')))}`;
}
