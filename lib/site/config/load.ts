import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Diagnostics } from '../../model/diagnostics';
import type { ThemeSettings } from '../../model/theme-schema';
import { isRecord } from '../../util/is-record';
import { errorMessage } from '../../util/user-error';
import { isFile } from '../files';
import { readText, readTextWithWarning } from '../read-text';
import { validate } from '../validate';
import { chooseTheme, type ThemeChoice } from './choose-theme';
import { reportIgnoredSettings, reportUnknownSettings } from './ignored-settings';
import { findErrorLine, SiteModuleLoader } from './import-module';
import { findConfigFiles, SCRIPT_EXTENSIONS } from './paths';
import { officialPluginName, pluginEntries } from './plugin-entries';
import { classifyPlugins, type PluginList } from './plugin-list';
import { type SiteConfig, siteSchema } from './site-schema';

export interface Config extends SiteConfig {
  /** The config files that the site has, Carrel's last. */
  paths: string[];
  /** The config file that diagnostics point at, since a setting is most likely written there. */
  file: string;
  text: string;
  content: PluginList;
  modules: SiteModuleLoader;
  themeChoice: ThemeChoice;
  /** The settings as the site wrote them, with those that Carrel does not read. */
  written: RawConfig;
  /** The site's PostCSS plugins. They are known once its plugins have started, and so never in a worker. */
  postCssPlugins?: unknown[];
}

type RawConfig = Record<string, unknown>;

function deepMerge(base: RawConfig, over: RawConfig): RawConfig {
  const result = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const old = result[key];
    result[key] = isRecord(old) && isRecord(value) ? deepMerge(old, value) : value;
  }
  return result;
}

async function readConfigFile(
  path: string,
  modules: SiteModuleLoader,
  diagnostics: Diagnostics,
): Promise<RawConfig | undefined> {
  try {
    const exported = await modules.importDefault(path);
    const written = await (typeof exported === 'function' ? exported() : exported);
    if (!isRecord(written)) throw new Error('it exports no object');
    return written;
  } catch (error) {
    const [cause] = errorMessage(error).split('\n');
    const remedy = /Cannot find/.test(cause ?? '')
      ? 'Run "npm install" in the site folder, or remove the import.'
      : 'Fix the file.';
    diagnostics.error(
      { file: basename(path), line: findErrorLine(error, path) },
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
  const sidebarPath = [...SCRIPT_EXTENSIONS, 'json']
    .map((extension) => `sidebars.${extension}`)
    .find((name) => isFile(join(folder, name)));
  const customCss = ['src/css/custom.css'].filter((name) => isFile(join(folder, name)));
  const defaults = { sidebarPath, ...(isPlain && { path: '.', routeBasePath: '/', exclude }) };
  return [['classic', { docs: { ...defaults, ...(isRecord(docs) && docs) }, theme: { customCss } }]];
}

/** Loads `docusaurus.config.*` and `carrel.config.*`. Where both set a key, Carrel's wins. A worker passes the theme that was chosen. */
export async function loadConfig(
  folder: string,
  diagnostics: Diagnostics,
  chosen?: ThemeChoice,
): Promise<Config | undefined> {
  const paths = findConfigFiles(folder);
  const modules = new SiteModuleLoader(folder);
  let written: RawConfig = {};
  for (const path of paths) {
    const source = { file: basename(path), text: readTextWithWarning(path, basename(path), diagnostics) };
    const part = await readConfigFile(path, modules, diagnostics);
    if (!part) return undefined;
    reportUnknownSettings(part, { ...source, diagnostics });
    written = deepMerge(written, part);
    if (!validate(siteSchema, written, source, diagnostics)) return undefined;
  }

  const config = siteSchema.parse(written);
  const [main] = paths;
  const source = {
    folder,
    modules,
    diagnostics,
    file: main ? basename(main) : 'carrel.config.js',
    text: main ? readText(main) : '',
  };
  const hasDocsPlugin = config.plugins.some((entry) =>
    /content-docs/.test(String(Array.isArray(entry) ? entry[0] : entry)),
  );
  if (!config.presets && !(hasDocsPlugin && source.file.startsWith('docusaurus')))
    config.presets = defaultPresets(folder, written.docs);
  else if (written.docs)
    diagnostics.error({ file: source.file }, '"docs" is for a site with no presets', 'Move its keys into the preset.');
  const entries = await pluginEntries(config, source);
  const namesClassic = entries.some(([module]) => officialPluginName(module) === 'classic');
  const themeChoice = chosen ?? chooseTheme(folder, config.theme, namesClassic);
  reportIgnoredSettings(written, source, themeChoice.classic !== undefined);
  // The classic theme checks its settings and fills in its defaults itself, when it starts.
  if (themeChoice.classic) config.themeConfig = { ...(written.themeConfig as ThemeSettings) };
  return {
    ...config,
    themeChoice,
    written,
    paths,
    modules,
    file: source.file,
    text: source.text,
    content: classifyPlugins(entries, source, themeChoice.classic, written.future),
  };
}
