import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { builtContent } from '../../cli/content';
import { homeFolder, migrationsFolder } from '../../cli/paths';
import { builtApp } from '../../cli/serve/app-build';
import { assertReplaceable, replaceFolder } from '../output-folder';
import { writeRelease, writeScript } from '../write-release';

/** A folder that runs with `node server.mjs`. It holds no setting, so one build serves for every stage. */
export async function buildStandalone(site: string, out = join(homeFolder(), 'standalone')): Promise<string> {
  assertReplaceable(out);
  const manifest = await builtContent(site);
  const built = await builtApp(manifest.routing);
  await replaceFolder(out, async (draft) => {
    const { dist } = writeRelease(draft, manifest, built);
    cpSync(join(built, 'static'), join(draft, dist, 'static'), { recursive: true });
    cpSync(migrationsFolder(), join(draft, 'prisma/migrations'), { recursive: true });
    await writeScript('standalone-server', join(draft, 'server.mjs'));
    await writeScript('standalone-commands', join(draft, 'carrel.mjs'));
    await writeScript('standalone-health', join(draft, 'health.mjs'));
  });
  return `Standalone server: ${out}`;
}
