import { join } from 'node:path';
import type { RootContent } from 'hast';
import type { Components } from 'hast-util-to-jsx-runtime';
import { toString as textOf } from 'hast-util-to-string';
import { type ComponentType, createElement, type ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { visit } from 'unist-util-visit';
import type { LiveBlock } from '../model/body';
import { ContentError } from '../model/content-error';
import { CONTENT_OVERRIDES, PROVIDER_OVERRIDES } from '../model/overrides';
import { mdxComponents } from '../theme/api/mdx-components';
import { type PageContext, setBuildTimeContext } from '../theme/api/page-context';
import { CodeBlock } from '../theme/content/code-block';
import { highlightCacheKey } from '../theme/content/code-lines';
import { renderToHast } from '../theme/content/render-to-hast';
import { BlockImports } from './block-imports';
import { classicMdxComponents } from './classic/components';
import type { CompileContext } from './compile-context';
import { highlightLines } from './highlight';
import type { PageJob } from './job';
import type { ContentDiagnostic, ParsedFile } from './markdown-file';
import { isEsmNode, moduleCode, type PageGlobals } from './module-code';
import { PendingModule, retryUntilLoaded } from './modules/loader';
import { skippedOverrideWarning } from './modules/skipped-override';
import { findDataNames, THUNKS_EXPORT, thunksNode } from './page-data';
import type { BlockHost } from './render/blocks';
import { esmUsedByBlocks, removeUnusedCode } from './render/esm';
import { inlineData } from './render/inline-data';
import { esmWithLayoutIfNeeded } from './render/layout';
import { blockSwitchTree } from './to-code';

/** Connects the blocks of one page to the site's modules and to the page's own imports and exports. */
export class PageHost implements BlockHost {
  readonly diagnostics: ContentDiagnostic[] = [];
  readonly entries = new Map<string, string>();
  readonly imports: BlockImports;
  sealsBlocks = false;
  /** Set under the classic theme where some of the page's code cannot be loaded without that theme. */
  #needsTheme = false;
  readonly #compileContext: CompileContext;
  readonly #job: PageJob;
  readonly #parsed: ParsedFile;
  readonly #globals: PageGlobals;
  readonly #context: PageContext;

  constructor(
    compileContext: CompileContext,
    job: PageJob,
    parsed: ParsedFile,
    globals: PageGlobals,
    context: PageContext,
  ) {
    this.#compileContext = compileContext;
    this.#job = job;
    this.#parsed = parsed;
    this.#globals = globals;
    this.#context = context;
    this.imports = new BlockImports(job, compileContext, parsed.tree.children);
  }

  get isClassic(): boolean {
    return this.#compileContext.setup.classicNames !== undefined;
  }

  get leavesCodeToTheme(): boolean {
    return this.isClassic && (this.#needsTheme || this.#job.source.generated === true);
  }

  #esmNodes(blocks: RootContent[]): RootContent[] {
    return esmWithLayoutIfNeeded(this.#parsed.tree.children.filter(isEsmNode), blocks);
  }

  #loadOverride(name: string): ComponentType<{ children?: ReactNode }> | undefined {
    if (!this.#compileContext.setup.themeFiles[name]) return undefined;
    const { loader, setup } = this.#compileContext;
    try {
      return (loader.require(`@theme/${name}`, join(setup.folder, 'index.js')) as { default?: ComponentType }).default;
    } catch (error) {
      if (error instanceof PendingModule) throw error;
      if (this.isClassic) this.#needsTheme = true;
      else this.diagnostics.push(skippedOverrideWarning(name, error, setup));
      return undefined;
    }
  }

  components(): Components {
    for (const name of CONTENT_OVERRIDES) this.#context.overrides[name] = this.#loadOverride(name);
    return (this.isClassic ? classicMdxComponents() : mdxComponents()) as unknown as Components;
  }

  #code(header: RootContent[], blocks: RootContent[], globals: PageGlobals): string {
    const { recmaPlugins } = this.#compileContext.markdownScope({
      ...this.#job.source,
      locale: this.#job.page.locale,
    }).options;
    return moduleCode(blockSwitchTree(header, blocks), this.#job.source.path, globals, recmaPlugins);
  }

  async #evaluate(header: RootContent[], blocks: RootContent[]): Promise<Record<string, unknown>> {
    const code = this.#code(header, blocks, this.#globals);
    return retryUntilLoaded(
      await this.#compileContext.loader.prepare({ path: this.#job.source.path, code, loader: 'js', inputs: [] }),
    );
  }

  async evaluateModule(blocks: RootContent[], moreEsm: RootContent[] = []): Promise<Record<string, unknown>> {
    try {
      return await this.#evaluate([...this.#esmNodes(blocks), ...moreEsm], blocks);
    } catch (error) {
      // The bundler reports real errors in code that is left to the theme, except in an import that nothing uses.
      if (!this.isClassic || (error instanceof ContentError && error.at?.file === this.#job.page.source)) throw error;
      this.#needsTheme = true;
      return this.#evaluate(moreEsm, blocks);
    }
  }

  async compileBlocks(blocks: RootContent[]): Promise<ComponentType<{ block: number }>> {
    return (await this.evaluateModule(blocks)).default as ComponentType<{ block: number }>;
  }

  async codeForBrowser(written: RootContent[]): Promise<string> {
    const esmNodes = this.#esmNodes(written);
    const dataNames = findDataNames(esmNodes, Object.keys(this.#globals), (specifier) =>
      this.#compileContext.loader.sourcesOf(specifier, this.#job.source.path),
    );
    const inlined = await inlineData(
      [...esmUsedByBlocks(esmNodes, written).header, ...written],
      dataNames,
      async (expressions) =>
        (await this.evaluateModule([], [thunksNode(expressions)]))[THUNKS_EXPORT] as (() => unknown)[],
    );
    const blocks = inlined.filter((node) => !isEsmNode(node));
    const { header, names } = esmUsedByBlocks(inlined.filter(isEsmNode), blocks);
    // The context's copy lacks the fields that have rules of their own.
    const globals = { ...this.#globals, ...this.#context.doc };
    const used = Object.fromEntries(Object.entries(globals).filter(([name]) => names.has(name)));
    // The entry is named by a hash of this code. The comment keeps identical code from different files or locales
    // apart, since its imports may resolve differently.
    return `// ${this.#job.page.locale} ${JSON.stringify(this.#job.page.source)}\n${removeUnusedCode(this.#code(header, blocks, used))}`;
  }

  renderWithReact(element: ReactNode, block: RootContent, coloured: LiveBlock['coloured']): string {
    const colour = (code: string, language: string): string[] => {
      coloured[highlightCacheKey(code, language)] = highlightLines(code, language);
      return coloured[highlightCacheKey(code, language)] ?? [];
    };
    const providers = PROVIDER_OVERRIDES.flatMap((name) => this.#loadOverride(name) ?? []);
    const restore = setBuildTimeContext({ ...this.#context, live: true, originals: {}, colour });
    try {
      // Highlights every code fence now, including those that appear only after a click, because the browser has no
      // highlighter.
      visit(block, 'element', (node) => {
        const { dataFence, className, metastring } = node.properties;
        if (dataFence && !this.isClassic)
          renderToHast(
            createElement(
              CodeBlock,
              { className: [className].flat().join(' '), metastring: String(metastring ?? '') },
              textOf(node),
            ),
          );
      });
      return renderToStaticMarkup(
        providers.reduceRight((inner, provider) => createElement(provider, null, inner), element),
      );
    } finally {
      restore();
    }
  }

  addEntry(name: string, code: string): void {
    this.entries.set(name, code);
  }

  report(level: 'error' | 'warning', contentError: ContentError, block?: RootContent): void {
    const name = /^<([\w.]+)> is not defined|^(\w+) is not defined/.exec(contentError.message);
    let { line } = block?.position?.start ?? {};
    // An undefined name fails every block in the module, so the failing block may not be the one that uses it.
    if (name) line = this.#lineOfName(name[1] ?? name[2] ?? '') ?? line;
    const at = contentError.at ?? { file: this.#job.page.source, line: this.#parsed.lineInFile(line) ?? 1 };
    this.diagnostics.push({ level, ...at, cause: contentError.message, remedy: contentError.remedy });
  }

  #lineOfName(name: string): number | undefined {
    let line: number | undefined;
    visit(this.#parsed.tree, (node) => {
      const isExpression = node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression';
      if (('name' in node && node.name === name) || (isExpression && node.value.includes(name)))
        line ??= node.position?.start.line;
    });
    return line;
  }
}
