import { pinBuild } from '../../build/publish';
import type { Manifest } from '../../store/manifest';
import type { ServeOptions } from '../commands/serving';
import { builtContent } from '../content';
import { storeFolder } from '../paths';
import { serve } from './serve';

/** Whether nothing on the site is public, or can be made so, which lets the middleware turn visitors away at once. */
export function isClosed({ site: { access }, pages }: Manifest): boolean {
  return access.default !== 'public' && !access.adminsMayPublish && pages.every(({ opened }) => !opened);
}

export async function start(options: ServeOptions): Promise<void> {
  await serve(options, {
    async build() {
      const manifest = await builtContent(options.site);
      pinBuild(storeFolder(), manifest.id);
      return manifest;
    },
    environment: (manifest) => ({ CARREL_BUILD: manifest.id, CARREL_CLOSED_SITE: isClosed(manifest) ? '1' : '0' }),
  });
}
