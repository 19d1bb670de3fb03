import { join, resolve } from 'node:path';
import { chainTo } from '../access/place';
import type { FileRestriction } from '../access/policy';
import { builtInContent } from '../plugins/built-in-content';
import { emptyOutput, type PluginOutput } from '../plugins/output';
import { runPlugins } from '../plugins/run';
import { loadBlog } from './blog/load-blog';
import { builtInMessages } from './built-in-messages';
import { carrelSchema } from './config/carrel-schema';
import { type Config, loadConfig } from './config/load';
import type { EditionContext, SiteContext } from './context';
import { loadInstance } from './docs/load-instance';
import type { Faults } from './faults';
import { languagesOf } from './languages';
import { addLastUpdates } from './last-update';
import type { Blog, DocsInstance, Edition, Language, SiteSettings } from './model';
import { listRedirects } from './redirects';
import { type ListedRoute, listRoutes } from './route-list';
import type { LoadedPage } from './source';
import { loadStandalonePages } from './standalone-pages';
import { findThemeFiles } from './theme-files';
import { translatedTheme } from './translate-theme';
import { readMessages } from './translations';
import { withBaseUrl } from './urls';

export interface Site {
  folder: string;
  config: Config;
  settings: SiteSettings;
  editions: Edition[];
  /** Drafts too. */
  pages: LoadedPage[];
  /** The docs of versions that are not served, as drafts. */
  unserved: LoadedPage[];
  routes: ListedRoute[];
  restrictions: FileRestriction[];
  redirects: Record<string, string>;
  /** What the site's plugins gave for its default language. */
  plugins: PluginOutput;
  themeFiles: Record<string, string[]>;
}

export interface LoadOptions {
  showDrafts?: boolean;
  /** Where plugins may write. The site folder may be read-only. */
  scratch: string;
}

function settingsOf(config: Config, plugins: PluginOutput): SiteSettings {
  const {
    title,
    tagline,
    url,
    baseUrl,
    trailingSlash,
    titleDelimiter,
    favicon,
    noIndex,
    customFields,
    organizationName,
    projectName,
  } = config;
  const headTags = [
    ...config.headTags,
    ...plugins.headTags,
    ...config.stylesheets.map((attributes) => ({ tagName: 'link', attributes: { rel: 'stylesheet', ...attributes } })),
    ...config.scripts.map((attributes) => ({ tagName: 'script', attributes })),
  ];
  const own = carrelSchema.parse(config);
  return {
    ...own,
    title,
    tagline,
    url,
    baseUrl,
    trailingSlash,
    titleDelimiter,
    noIndex,
    customFields,
    organizationName,
    projectName,
    headTags,
    bodyHtml: plugins.bodyHtml,
    favicon: favicon && withBaseUrl(favicon, baseUrl),
  };
}

/** What the files of one language hold. */
interface Content {
  language: Language;
  context: EditionContext;
  instances: DocsInstance[];
  blogs: Blog[];
  /** Docs and posts. */
  written: LoadedPage[];
  standalone: LoadedPage[];
  unserved: LoadedPage[];
}

async function loadContent(language: Language, site: SiteContext): Promise<Content> {
  const { i18n, trailingSlash, content } = site.config;
  const { locale, baseUrl } = language;
  const translations = resolve(site.folder, i18n.path, i18n.localeConfigs[locale]?.path ?? locale);
  const context: EditionContext = { ...site, locale, baseUrl, trailingSlash, translations };

  const docs = await Promise.all(content.docs.map((options) => loadInstance(options, context)));
  const standalone = await Promise.all(content.pages.map((options) => loadStandalonePages(options, context)));
  const blogs = (await Promise.all(content.blogs.map((options) => loadBlog(options, context)))).filter(
    ({ pages }) => pages.length > 0,
  );
  return {
    language,
    context,
    instances: docs.map(({ instance }) => instance),
    blogs: blogs.map(({ blog }) => blog),
    written: [...docs, ...blogs].flatMap(({ pages }) => pages),
    standalone: standalone.flat(),
    unserved: docs.flatMap(({ unserved }) => unserved),
  };
}

async function loadEdition(
  { language, context, instances, blogs, written, standalone }: Content,
  scratch: string,
): Promise<{ edition: Edition; pages: LoadedPage[]; plugins: PluginOutput }> {
  const { locale, translations } = context;
  const restricted = new Set([...context.restrictions.values()].map(({ place }) => place));
  const isRestricted = (place: string): boolean => chainTo(place).some((above) => restricted.has(above));
  const plugins = await runPlugins(context, scratch, () => builtInContent(instances, written, isRestricted));
  return {
    plugins,
    edition: {
      ...language,
      theme: { ...translatedTheme(context), ...plugins.themeConfig },
      instances,
      blogs,
      globalData: plugins.globalData,
      messages: {
        ...builtInMessages(locale),
        ...plugins.messages,
        ...readMessages(join(translations, 'code.json'), context),
      },
    },
    pages: [...written, ...standalone, ...plugins.pages],
  };
}

/** Reads a site folder into plain data. It gives nothing only if the config cannot be loaded. */
export async function loadSite(
  folder: string,
  faults: Faults,
  { showDrafts = false, scratch }: LoadOptions,
): Promise<Site | undefined> {
  const config = await loadConfig(folder, faults);
  if (!config) return undefined;
  const site: SiteContext = { folder, config, faults, showDrafts, restrictions: new Map() };

  // A restriction in any language holds for all, so every language is read before a plugin is shown a page.
  const contents: Content[] = [];
  for (const language of languagesOf(config)) contents.push(await loadContent(language, site));
  const loaded = [];
  for (const content of contents) loaded.push(await loadEdition(content, scratch));
  const plugins = loaded[0]?.plugins ?? emptyOutput();
  const editions = loaded.map(({ edition }) => edition);
  const pages = loaded.flatMap((part) => part.pages);
  await addLastUpdates(pages);

  const routes = listRoutes(
    editions,
    pages.filter(({ draft }) => !draft).map(({ page }) => page),
  );
  const redirects = listRedirects(editions, routes, site);
  return {
    folder,
    config,
    plugins,
    themeFiles: findThemeFiles(plugins.themeFolders, site),
    settings: settingsOf(config, plugins),
    editions,
    pages,
    unserved: contents.flatMap(({ unserved }) => unserved),
    routes,
    redirects,
    restrictions: [...site.restrictions.values()],
  };
}
