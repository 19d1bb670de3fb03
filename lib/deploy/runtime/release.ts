import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RELEASE_FILE = 'carrel-release.json';

/** What a folder that was built for deployment says of itself. Its paths start from that folder. */
export interface Release {
  app: string;
  dist: string;
  /** The variables that were settled by the build. */
  env: Record<string, string>;
}

/** Points this process at the release that holds a script, and gives the folder of its Next app. */
export function enterRelease(scriptUrl: string): string {
  const folder = dirname(fileURLToPath(scriptUrl));
  const { app, dist, env }: Release = JSON.parse(readFileSync(join(folder, RELEASE_FILE), 'utf8'));
  const { config } = JSON.parse(readFileSync(join(folder, dist, 'required-server-files.json'), 'utf8'));
  Object.assign(process.env, env, {
    NODE_ENV: 'production',
    CARREL_ROOT: folder,
    CARREL_STORE: join(folder, 'store'),
    CARREL_LOOPBACK: '0',
    CARREL_DEV: '',
    // Next's own standalone server hands over its config in the same way.
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config),
  });
  return join(folder, app);
}
