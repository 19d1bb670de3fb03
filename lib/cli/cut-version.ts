import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { loadConfig } from '../site/config/load';
import { CURRENT, cutVersions, versionName, versionPaths } from '../site/docs/versions';
import { Faults } from '../site/faults';
import { isFile } from '../site/files';
import { languagesOf } from '../site/languages';
import { readText } from '../site/read-text';
import { writtenSidebars } from '../site/sidebars/load';
import { pluginTranslations } from '../site/translations';
import { UserError } from '../user-error';
import { faultLines, inFolder } from './content';

function writeJson(path: string, value: unknown): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** Copies the current docs, their sidebars and their translations to a new version. */
export async function cutVersion(folder: string, id: string, name: string): Promise<void> {
  const problem =
    name === CURRENT
      ? 'that is the name of the docs being written'
      : versionName.safeParse(name).error?.issues[0]?.message;
  if (problem || name !== name.trim())
    throw new UserError(`"${name}" cannot name a version: ${problem ?? 'it has a space at one end'}.`);

  const faults = new Faults();
  const config = await inFolder(folder, () => loadConfig(folder, faults));
  const options = config?.content.docs.find((instance) => instance.id === id);
  const sidebars =
    config &&
    options &&
    (await writtenSidebars(options.sidebarPath ? resolve(folder, options.sidebarPath) : undefined, options, {
      folder,
      config,
      faults,
    }));
  const existing = cutVersions(id, { folder, faults });
  if (!config || faults.hasErrors) throw new UserError(faultLines(faults.list, folder).join('\n'));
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

  const translations = languagesOf(config).flatMap(({ locale }) => {
    const root = pluginTranslations(
      { translations: resolve(folder, config.i18n.path, config.i18n.localeConfigs[locale]?.path ?? locale) },
      'docs',
      id,
    );
    return ['', '.json']
      .map((ending) => ({ from: join(root, CURRENT + ending), to: join(root, `version-${name}${ending}`) }))
      .filter(({ from }) => existsSync(from));
  });
  const copies = [{ from: current, to: paths.docs }, ...translations];
  try {
    for (const { from, to } of copies) {
      if (isFile(from)) writeJson(to, { ...JSON.parse(readText(from)), 'version.label': undefined });
      else cpSync(from, to, { recursive: true, dereference: true });
    }
    writeJson(paths.sidebars, sidebars);
    // The list is written last, so that it never names a version that is half there.
    writeJson(paths.list, [name, ...existing]);
  } catch (error) {
    for (const path of [...copies.map(({ to }) => to), paths.sidebars]) rmSync(path, { recursive: true, force: true });
    throw error;
  }
  console.log(`Version ${name} is in ${relative(process.cwd(), paths.docs)}.`);
}
