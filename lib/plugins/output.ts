import type { Command } from 'commander';
import type { GlobalData, HtmlTag, Props } from '../site/model';
import type { LoadedPage } from '../site/source';

/** What a site's own plugins have added to it. */
export interface PluginOutput {
  pages: LoadedPage[];
  globalData: GlobalData[];
  headTags: HtmlTag[];
  bodyHtml: { before: string; after: string };
  themeFolders: string[];
  clientModules: string[];
  watched: string[];
  messages: Record<string, string>;
  /** The parts of the theme's settings that plugins have translated. */
  themeConfig: Props;
  /** Each is given the folder for its files, and the site's addresses. */
  afterBuild: { name: string; run(outDir: string, routesPaths: string[]): Promise<void> }[];
  commands: ((program: Command) => void)[];
}

export function emptyOutput(): PluginOutput {
  return {
    pages: [],
    globalData: [],
    headTags: [],
    bodyHtml: { before: '', after: '' },
    themeFolders: [],
    clientModules: [],
    watched: [],
    messages: {},
    themeConfig: {},
    afterBuild: [],
    commands: [],
  };
}
