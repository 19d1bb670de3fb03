import { resolve } from 'node:path';
import * as serverRenderer from 'react-dom/server';
import type { ContentOptions } from '../site/config/content-options';
import { pagesOptions } from '../site/config/content-options';
import type { Config } from '../site/config/load';
import type { PageSource } from '../site/source';
import { hasHostModule, hostModule, provideServerRenderer } from '../theme/api/host-modules';
import { Assets } from './assets';
import type { TocEntry } from './body';
import type { Concealed } from './file-context';
import type { CompileSetup } from './job';
import { MarkdownFiles, type MarkdownScope } from './markdown-file';
import { type Globals, moduleCode } from './module-code';
import { IS_MARKDOWN, IS_SCRIPT } from './modules/data-modules';
import { Loader } from './modules/loader';
import type { ResolveOptions } from './modules/resolve';
import { type ModuleSource, moduleSource } from './modules/source';
import { declaredNames } from './render/header';
import { partialToc, writtenHeadings } from './toc';

/** Whose Markdown is being compiled: it decides the plugins that run and where links lead. */
export interface Scope extends Pick<PageSource, 'owner' | 'roots'> {
  locale: string;
  concealed?: Concealed;
  /** The headings that all of the page's readers see, where its partials list others too. */
  openToc?: TocEntry[];
}

/** A script holds on to the partials that it imports, so it is loaded again wherever those are made for one page. */
function variantOf(path: string, scope: Scope | undefined): string {
  const isForOnePage = scope?.concealed || scope?.openToc;
  return IS_MARKDOWN.test(path) || (isForOnePage && IS_SCRIPT.test(path)) ? JSON.stringify(scope) : '';
}

interface Watcher {
  scope: Scope;
  onUse(source: ModuleSource): void;
  onLookup(path: string): void;
}

const NO_PLUGINS = pagesOptions.parse({});

/** The tools that the pages of one build share: parsers, asset addresses and loaded modules. */
export class Workbench {
  readonly setup: CompileSetup;
  readonly config: Config;
  readonly assets: Assets;
  readonly markdown: MarkdownFiles;
  readonly loader: Loader;
  readonly resolving: ResolveOptions;
  /** The page in hand. One page is compiled at a time. */
  watcher?: Watcher;
  readonly #folders: { siteFolder: string; staticFolders: string[] };

  constructor(setup: CompileSetup, config: Config) {
    const { folder, themeFiles } = setup;
    provideServerRenderer(serverRenderer);
    this.setup = setup;
    this.config = config;
    this.#folders = {
      siteFolder: folder,
      staticFolders: config.staticDirectories.map((name) => resolve(folder, name)),
    };
    this.assets = new Assets({ ...this.#folders, baseUrl: config.baseUrl });
    this.markdown = new MarkdownFiles(folder, config, this.assets);
    this.resolving = {
      siteFolder: folder,
      themeFiles,
      hasHostModule,
      onLookup: (path) => this.watcher?.onLookup(path),
    };
    this.loader = new Loader({
      ...this.resolving,
      hostModule,
      variantOf: (path) => variantOf(path, this.watcher?.scope),
      sourceOf: (path, as) => this.sourceOf(path, as, this.watcher?.scope),
      onUse: (source) => this.watcher?.onUse(source),
    });
  }

  markdownScope(scope: Scope | undefined): MarkdownScope {
    const { owner, roots = [], locale = this.config.i18n.defaultLocale } = scope ?? {};
    const candidates: ContentOptions[] = owner ? this.config.content[owner.kind] : [];
    return {
      options: candidates.find(({ id }) => id === owner?.id) ?? NO_PLUGINS,
      roots,
      concealed: scope?.concealed,
      pageUrl: (path) => this.setup.pageUrls[locale]?.[path.normalize('NFC')],
    };
  }

  sourceOf(path: string, as: 'text' | 'url' | undefined, scope: Scope | undefined): Promise<ModuleSource> {
    return moduleSource(path, as, {
      ...this.#folders,
      assetUrl: this.assets.urlOf,
      partial: () => this.#partial(path, scope),
    });
  }

  async #partial(
    path: string,
    scope: Scope | undefined,
  ): Promise<Pick<ModuleSource, 'code' | 'findings' | 'headings'>> {
    const markdownScope = this.markdownScope(scope);
    const { tree, findings, frontMatter } = await this.markdown.parsePartial(path, markdownScope);
    const headings = writtenHeadings(tree);
    const codeWith = (more: Globals): string =>
      moduleCode(
        tree,
        path,
        { frontMatter, contentTitle: findings.contentTitle, assets: {}, ...more },
        markdownScope.options.recmaPlugins,
      );
    if (!scope?.openToc || declaredNames(tree.children).has('toc'))
      return { findings, headings, code: codeWith({ toc: headings.map(({ entry }) => entry) }) };
    const { own, exported } = partialToc(headings, scope.openToc);
    const tocs = `const toc = ${JSON.stringify(own)}, _openToc = ${JSON.stringify(exported)};\nexport { _openToc as toc };\n`;
    return { findings, headings, code: tocs + codeWith({}) };
  }
}
