import { dirname, join } from 'node:path';
import type { SitePlugin } from '../site/config/plugin-list';
import type { EditionContext } from '../site/context';
import { languagesOf } from '../site/languages';
import type { Props } from '../site/model';
import type { Plugin, Started } from './contract';

interface Schema {
  validate(value: unknown, options?: object): { error?: Error; value: unknown };
}

type Factory = ((context: Props, options: Props) => Plugin | null | Promise<Plugin | null>) & {
  validateOptions?(given: Props): Props;
  validateThemeConfig?(given: Props): Props;
};

/** Plugins bring their own Joi schemas. Keys that a schema does not name, such as `id`, are let through. */
function validate(schema: Schema, value: unknown): unknown {
  const result = schema.validate(value, { allowUnknown: true, convert: true });
  if (result.error) throw result.error;
  return result.value;
}

/** What a plugin is told about the site. */
export function loadContext(site: EditionContext, scratch: string): Props {
  const { paths, file: _file, text: _text, content: _content, modules: _modules, ...siteConfig } = site.config;
  const languages = languagesOf(site.config);
  const localeConfigs = Object.fromEntries(languages.map((language) => [language.locale, language]));
  return {
    siteDir: site.folder,
    siteConfigPath: paths[0],
    siteConfig: { ...siteConfig, baseUrl: site.baseUrl },
    baseUrl: site.baseUrl,
    generatedFilesDir: join(scratch, 'generated'),
    outDir: join(scratch, 'out'),
    localizationDir: site.translations,
    i18n: { ...siteConfig.i18n, locales: Object.keys(localeConfigs), localeConfigs, currentLocale: site.locale },
    codeTranslations: {},
  };
}

/** Loads a plugin, checks its options and calls it. A plugin that gives `null` has switched itself off. */
export async function startPlugin(
  { module, options: written }: SitePlugin,
  context: Props,
  site: EditionContext,
): Promise<Started | undefined> {
  const exported = typeof module === 'string' ? await site.config.modules.import(module) : { default: module };
  const factory = (exported.default ?? exported) as Factory;
  if (typeof factory !== 'function') throw new Error('it exports no function');
  const { validateOptions = factory.validateOptions, validateThemeConfig = factory.validateThemeConfig } =
    exported as Partial<Factory>;

  const options: Props = {
    id: 'default',
    ...(validateOptions ? validateOptions({ validate, options: written }) : written),
  };
  const { themeConfig } = site.config;
  if (validateThemeConfig) Object.assign(themeConfig, validateThemeConfig({ validate, themeConfig }));

  const plugin = await factory(context, options);
  if (plugin === null) return undefined;
  if (typeof plugin?.name !== 'string') throw new Error('it gives no object with a "name"');
  return {
    plugin,
    options,
    id: String(options.id),
    folder: typeof module === 'string' ? dirname(module) : site.folder,
  };
}
