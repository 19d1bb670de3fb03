import { cpSync, existsSync, lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { formatDiagnostics, withWorkingDirectory } from '../builder/run-build';
import { Diagnostics } from '../model/diagnostics';
import { loadConfig } from '../site/config/load';
import { CURRENT_VERSION, readVersionNames, versionNameSchema, versionPaths } from '../site/docs/versions';
import { isFile } from '../site/files';
import { listLanguages } from '../site/languages';
import { readText } from '../site/read-text';
import { loadRawSidebars } from '../site/sidebars/load';
import { pluginTranslationsDir } from '../site/translations';
import { writeFileAtomic } from '../util/atomic-write';
import { errorMessage, UserError } from '../util/user-error';

interface NewPath {
  to: string;
  write(): void;
}

const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const shown = (path: string): string => relative(process.cwd(), path);

function readJson(path: string): object {
  try {
    return JSON.parse(readText(path));
  } catch (error) {
    throw new Error(`${shown(path)} is not valid JSON (${errorMessage(error)}).`);
  }
}

/** Copies a folder of docs, or a file of translations without the label of the current version. */
function copy(from: string, to: string): void {
  if (isFile(from)) writeFileSync(to, toJson({ ...readJson(from), 'version.label': undefined }));
  else cpSync(from, to, { recursive: true, dereference: true });
}

/** Writes only where nothing exists yet, so that undoing a failure cannot delete anything that was there before. */
function writeAllOrNothing(paths: NewPath[], finish: () => void): void {
  const taken = paths.filter(({ to }) => !isFile(dirname(to)) && lstatSync(to, { throwIfNoEntry: false }));
  if (taken.length > 0)
    throw new UserError(
      `This version would overwrite ${taken.map(({ to }) => shown(to)).join(' and ')}. Move that away, or choose another name.`,
    );
  const created: string[] = [];
  try {
    for (const { to, write } of paths) {
      created.push(mkdirSync(dirname(to), { recursive: true }) ?? to);
      write();
    }
    finish();
  } catch (error) {
    for (const path of created) rmSync(path, { recursive: true, force: true });
    throw new UserError(`The version could not be written, and nothing was changed: ${errorMessage(error)}`);
  }
}

/** Copies the current docs, their sidebars and their translations to a new version. */
export async function createDocsVersion(folder: string, id: string, name: string): Promise<void> {
  const problem =
    name === CURRENT_VERSION
      ? 'that is the name of the docs being written'
      : versionNameSchema.safeParse(name).error?.issues[0]?.message;
  if (problem || name !== name.trim())
    throw new UserError(`"${name}" cannot name a version: ${problem ?? 'it has a space at one end'}.`);

  const diagnostics = new Diagnostics();
  const config = await withWorkingDirectory(folder, () => loadConfig(folder, diagnostics));
  const options = config?.content.docs.find((instance) => instance.id === id);
  const sidebars =
    config &&
    options &&
    (await loadRawSidebars(options.sidebarPath ? resolve(folder, options.sidebarPath) : undefined, options, {
      folder,
      config,
      diagnostics,
    }));
  const existing = readVersionNames(id, { folder, diagnostics });
  if (!config || diagnostics.hasErrors) throw new UserError(formatDiagnostics(diagnostics.list, folder).join('\n'));
  if (!options)
    throw new UserError(
      `The site has no docs with the id "${id}". It has: ${config.content.docs.map((instance) => instance.id).join(', ')}.`,
    );

  const paths = versionPaths(folder, id, name);
  const current = resolve(folder, options.path);
  if (current === folder)
    throw new UserError('The docs are the whole site folder. Move them into a folder named "docs" first.');
  if (existing.includes(name) || existsSync(paths.docs))
    throw new UserError(`The version "${name}" exists already. Choose another name.`);

  const translations = listLanguages(config).flatMap(({ locale }) => {
    const root = pluginTranslationsDir(
      { translations: resolve(folder, config.i18n.path, config.i18n.localeConfigs[locale]?.path ?? locale) },
      'docs',
      id,
    );
    return ['', '.json']
      .map((extension) => ({
        from: join(root, CURRENT_VERSION + extension),
        to: join(root, `version-${name}${extension}`),
      }))
      .filter(({ from }) => existsSync(from));
  });
  writeAllOrNothing(
    [
      ...[{ from: current, to: paths.docs }, ...translations].map(({ from, to }) => ({
        to,
        write: () => copy(from, to),
      })),
      { to: paths.sidebars, write: () => writeFileSync(paths.sidebars, toJson(sidebars)) },
    ],
    // The version list is written last, so that it never names a partly copied version.
    () => writeFileAtomic(paths.list, toJson([name, ...existing])),
  );
  console.log(`Version ${name} is in ${shown(paths.docs)}.`);
}
