import { pinBuild } from '../../build/publish';
import type { ServeOptions } from '../commands/serving';
import { builtContent } from '../content';
import { storeFolder } from '../paths';
import { buildEnvironment } from './build-environment';
import { serve } from './serve';

export async function start(options: ServeOptions): Promise<void> {
  await serve(options, {
    async build() {
      const manifest = await builtContent(options.site);
      pinBuild(storeFolder(), manifest.id);
      return manifest;
    },
    environment: buildEnvironment,
  });
}
