import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf } from '../../user-error';
import { isRecord } from '../data-file';
import type { Faults } from '../faults';
import { isFile } from '../files';
import { readText } from '../read-text';
import { validate } from '../validate';
import { lineInStack, SiteModules } from './import-module';
import { configPaths, SCRIPT_ENDINGS } from './paths';
import { listPlugins, type PluginList } from './plugin-list';
import { type SiteConfig, siteSchema } from './site-schema';
import { reportUnappliedSettings } from './unapplied';

export interface Config extends SiteConfig {
  /** The config files that the site has, Carrel's last. */
  paths: string[];
  /** The file in which a setting is most likely written, for messages. */
  file: string;
  text: string;
  content: PluginList;
  modules: SiteModules;
}

type Written = Record<string, unknown>;

function merged(base: Written, over: Written): Written {
  const result = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const old = result[key];
    result[key] = isRecord(old) && isRecord(value) ? merged(old, value) : value;
  }
  return result;
}

async function readWritten(path: string, modules: SiteModules, faults: Faults): Promise<Written | undefined> {
  try {
    const exported = await modules.importDefault(path);
    const written = await (typeof exported === 'function' ? exported() : exported);
    if (!isRecord(written)) throw new Error('it exports no object');
    return written;
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    const remedy = /Cannot find/.test(cause ?? '')
      ? 'Run "npm install" in the site folder, or remove the import.'
      : 'Mend the file.';
    faults.error(
      { file: basename(path), line: lineInStack(error, path) },
      `The config cannot be loaded: ${cause}`,
      remedy,
    );
    return undefined;
  }
}

/** With no preset, the site gets the classic one. A folder with no `docs/` is itself the docs. */
function defaultPresets(folder: string, docs: unknown): unknown[] {
  const isPlain = !existsSync(join(folder, 'docs'));
  const exclude = ['**/_*.{md,mdx}', '**/_*/**', 'src/**', 'static/**', 'i18n/**', 'blog/**', 'versioned_docs/**'];
  const sidebarPath = [...SCRIPT_ENDINGS, 'json']
    .map((ending) => `sidebars.${ending}`)
    .find((name) => isFile(join(folder, name)));
  const customCss = ['src/css/custom.css'].filter((name) => isFile(join(folder, name)));
  const defaults = { sidebarPath, ...(isPlain && { path: '.', routeBasePath: '/', exclude }) };
  return [['classic', { docs: { ...defaults, ...(isRecord(docs) && docs) }, theme: { customCss } }]];
}

/** Loads `docusaurus.config.*` and `carrel.config.*`. Where both set a key, Carrel's wins. */
export async function loadConfig(folder: string, faults: Faults): Promise<Config | undefined> {
  const paths = configPaths(folder);
  const modules = new SiteModules(folder);
  let written: Written = {};
  for (const path of paths) {
    const source = { file: basename(path), text: readText(path) };
    const part = await readWritten(path, modules, faults);
    if (!part) return undefined;
    reportUnappliedSettings(part, { ...source, faults });
    written = merged(written, part);
    if (!validate(siteSchema, written, source, faults)) return undefined;
  }

  const config = siteSchema.parse(written);
  const [main] = paths;
  const source = {
    folder,
    modules,
    faults,
    file: main ? basename(main) : 'carrel.config.js',
    text: main ? readText(main) : '',
  };
  const namesDocs = config.plugins.some((entry) =>
    /content-docs/.test(String(Array.isArray(entry) ? entry[0] : entry)),
  );
  if (!config.presets && !(namesDocs && source.file.startsWith('docusaurus')))
    config.presets = defaultPresets(folder, written.docs);
  else if (written.docs)
    faults.error({ file: source.file }, '"docs" is for a site with no presets', 'Move its keys into the preset.');
  return {
    ...config,
    paths,
    modules,
    file: source.file,
    text: source.text,
    content: await listPlugins(config, source),
  };
}
