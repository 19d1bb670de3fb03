import { cpSync, lstatSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PREBUILT_FOLDER, PREBUILT_INDEX, type Prebuilt } from '../../bootstrap/prebuilt.mjs';
import { ensureAppBuilt } from '../../builder/app/app-build';
import { appRouting } from '../../builder/routing';
import { DEFAULT_ROUTES } from '../../model/app-routes';
import { findFiles, posixRelative } from '../../site/files';
import { entryScript, rootFolder } from '../../util/paths';

/** The files of two large packages that serving needs, with their licences. */
const PACKAGE_FILES = {
  '@prisma/client': ['runtime/{client,index-browser}.{js,mjs}', 'runtime/query_compiler_small_bg.postgresql*.mjs'],
  mermaid: ['dist/mermaid.esm.min.mjs', 'dist/chunks/mermaid.esm.min/*.mjs'],
};

/** Only a deploy target needs `standalone`, and it builds the app for itself. */
const NOT_FOR_SERVING = /^(standalone|cache|types|diagnostics|node_modules|trace.*|build|turbopack)$|\.nft\.json$/;

const prebuiltFolder = (): string => join(rootFolder(), PREBUILT_FOLDER);

/** Next reaches the packages that it does not bundle through links with hashed names. */
function packageLinks(app: string, folder = join(app, 'node_modules')): [link: string, name: string][] {
  return readdirSync(folder).flatMap((name): [string, string][] => {
    const path = join(folder, name);
    if (!lstatSync(path).isSymbolicLink()) return packageLinks(app, path);
    return [[posixRelative(app, path), readlinkSync(path).replaceAll('\\', '/').split('node_modules/').at(-1) ?? '']];
  });
}

/** Builds the commands, and the app for a site at `/` with the default routes, so that a first start builds neither. */
export async function writePrebuilt(): Promise<void> {
  const [root, out] = [rootFolder(), prebuiltFolder()];
  const routing = appRouting({ basePath: '', routes: DEFAULT_ROUTES });
  const [app, commands] = [await ensureAppBuilt(routing), dirname(entryScript('main'))];
  cpSync(app, join(out, 'app'), { recursive: true, filter: (path) => !NOT_FOR_SERVING.test(posixRelative(app, path)) });
  cpSync(commands, join(out, 'commands'), { recursive: true, filter: (path) => !path.endsWith('.map') });
  for (const [name, patterns] of Object.entries(PACKAGE_FILES)) {
    const from = join(root, 'node_modules', name);
    for (const file of findFiles(from, ['package.json', 'LICENSE', ...patterns], [], false))
      cpSync(join(from, file), join(out, 'packages', name, file));
  }
  const index: Prebuilt = {
    commands: posixRelative(root, commands),
    app: posixRelative(root, app),
    routing: JSON.stringify(routing),
    links: Object.fromEntries(packageLinks(app)),
  };
  writeFileSync(join(out, PREBUILT_INDEX), JSON.stringify(index));
}

export function removePrebuilt(): void {
  rmSync(prebuiltFolder(), { recursive: true, force: true });
}
