import type { Command } from 'commander';
import type { HtmlTag, Props } from '../site/model';

export interface PluginRoute {
  path: string;
  component: string;
  exact?: boolean;
  props?: Props;
  modules?: Props;
  context?: Props;
  routes?: PluginRoute[];
}

export interface Actions {
  addRoute(route: PluginRoute): void;
  createData(name: string, data: unknown): Promise<string>;
  setGlobalData(data: unknown): void;
}

export type WrittenTags = string | Partial<HtmlTag> | (string | Partial<HtmlTag>)[];

export interface TranslationFile {
  path: string;
  content: Record<string, { message: string }>;
}

type Eventually<T> = T | Promise<T>;

/** The lifecycle of a Docusaurus plugin, as far as Carrel calls it. */
export interface Plugin {
  name: string;
  loadContent?(): unknown;
  contentLoaded?(given: { content: unknown; actions: Actions }): unknown;
  allContentLoaded?(given: { allContent: Record<string, Props>; actions: Actions }): unknown;
  injectHtmlTags?(given: {
    content: unknown;
  }): Partial<Record<'headTags' | 'preBodyTags' | 'postBodyTags', WrittenTags>> | undefined;
  getThemePath?(): string;
  getClientModules?(): string[];
  getPathsToWatch?(): string[];
  extendCli?(program: Command): void;
  postBuild?(given: Props): unknown;
  getTranslationFiles?(given: { content: unknown }): Eventually<TranslationFile[]>;
  translateContent?(given: { content: unknown; translationFiles: TranslationFile[] }): unknown;
  translateThemeConfig?(given: { themeConfig: Props; translationFiles: TranslationFile[] }): Props | undefined;
  getDefaultCodeTranslationMessages?(): Eventually<Record<string, string>>;
  configureWebpack?: unknown;
  configurePostCss?: unknown;
}

export interface Started {
  plugin: Plugin;
  id: string;
  /** From which its relative paths are counted. */
  folder: string;
  options: Props;
  content?: unknown;
}
