import { messageOf } from '../../user-error';
import { isRecord } from '../data-file';
import { type Faults, lineOf } from '../faults';
import type { SiteModules } from './import-module';
import type { SiteConfig } from './site-schema';

export interface ConfigSource {
  folder: string;
  file: string;
  text: string;
  modules: SiteModules;
  faults: Faults;
}

type Entry = [module: unknown, options: Record<string, unknown>];

const OFFICIAL = /^(?:.*node_modules\/)?(?:@docusaurus\/)?(?:(?:plugin|theme|preset)-)?([\w-]+?)(?:\/lib\/index\.js)?$/;

function entriesOf(list: unknown[]): Entry[] {
  return list
    .filter(Boolean)
    .map((entry) => (Array.isArray(entry) ? [entry[0], isRecord(entry[1]) ? entry[1] : {}] : [entry, {}]));
}

/** `content-docs` for any way of naming Docusaurus's docs plugin, and likewise for its other packages. */
export function officialName(module: unknown): string | undefined {
  return typeof module === 'string' ? OFFICIAL.exec(module.replaceAll('\\', '/'))?.[1] : undefined;
}

/** A name may leave out `docusaurus-plugin-`, also within a scope. */
export function resolveShorthand(name: string, kinds: string[], modules: SiteModules): string | undefined {
  const [, scope, rest] = /^(@[^/]+)(?:\/(.*))?$/.exec(name) ?? [];
  const longer = kinds.map((kind) =>
    scope ? `${scope}/docusaurus-${kind}${rest ? `-${rest}` : ''}` : `docusaurus-${kind}-${name}`,
  );
  return [name, ...longer].map((candidate) => modules.resolve(candidate)).find(Boolean);
}

function classicPreset({ docs, blog, pages, theme, ...others }: Record<string, unknown>): unknown[] {
  const parts = { 'content-docs': docs, 'content-blog': blog, 'content-pages': pages, classic: theme };
  const extras = Object.keys(others)
    .filter((key) => others[key])
    .map((key) => `@docusaurus/plugin-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`);
  return [...Object.entries(parts).filter(([, options]) => options !== false), ...extras];
}

async function expandPresets(config: SiteConfig, source: ConfigSource): Promise<unknown[]> {
  const plugins: unknown[] = [];
  for (const [module, options] of entriesOf(config.presets ?? [])) {
    if (officialName(module) === 'classic') {
      plugins.push(...classicPreset(options));
      continue;
    }
    try {
      const path = typeof module === 'string' ? resolveShorthand(module, ['preset'], source.modules) : undefined;
      const preset = path ? await source.modules.importDefault(path) : module;
      if (typeof preset !== 'function') throw new Error('it is not installed, or exports no function');
      const context = { siteDir: source.folder, siteConfig: config, baseUrl: config.baseUrl };
      const made = await preset(context, options);
      plugins.push(...(made.plugins ?? []), ...(made.themes ?? []));
    } catch (error) {
      const at = { file: source.file, line: lineOf(source.text, String(module)) };
      source.faults.error(
        at,
        `The preset "${module}" failed: ${messageOf(error)}`,
        'Run "npm install" in the site folder, or remove the preset.',
      );
    }
  }
  return plugins;
}

/** Every plugin and theme that a config names, by itself or through a preset, with its options. */
export async function pluginEntries(config: SiteConfig, source: ConfigSource): Promise<Entry[]> {
  return entriesOf([...(await expandPresets(config, source)), ...config.plugins, ...config.themes]);
}
