import { join } from 'node:path';
import type { RootContent } from 'hast';
import type { Components } from 'hast-util-to-jsx-runtime';
import { toString as textOf } from 'hast-util-to-string';
import { type ComponentType, createElement, type ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { visit } from 'unist-util-visit';
import { mdxComponents } from '../theme/api/mdx-components';
import { CONTENT_OVERRIDES, PROVIDER_OVERRIDES } from '../theme/api/overrides';
import { type PageContext, whileBuilding } from '../theme/api/page-context';
import { CodeBlock } from '../theme/content/code-block';
import { codeKey } from '../theme/content/code-lines';
import { expand } from '../theme/content/expand';
import type { LiveBlock } from './body';
import type { ContentFault } from './content-fault';
import { colouredLines } from './highlight';
import type { PageJob } from './job';
import type { ContentNote, ParsedFile } from './markdown-file';
import { type Globals, isHeader, moduleCode } from './module-code';
import { Pending, settled } from './modules/loader';
import { skippedOverride } from './modules/skipped-override';
import type { BlockHost } from './render/blocks';
import { headerFor, withoutUnused } from './render/header';
import { headerAround } from './render/layout';
import { oneOfBlocks } from './to-code';
import type { Workbench } from './workbench';

/** Connects the blocks of one page to the site's modules and to the page's own imports and exports. */
export class PageHost implements BlockHost {
  readonly faults: ContentNote[] = [];
  readonly entries = new Map<string, string>();
  readonly #bench: Workbench;
  readonly #job: PageJob;
  readonly #parsed: ParsedFile;
  readonly #globals: Globals;
  readonly #context: PageContext;

  constructor(bench: Workbench, job: PageJob, parsed: ParsedFile, globals: Globals, context: PageContext) {
    this.#bench = bench;
    this.#job = job;
    this.#parsed = parsed;
    this.#globals = globals;
    this.#context = context;
  }

  #header(blocks: RootContent[]): RootContent[] {
    return headerAround(this.#parsed.tree.children.filter(isHeader), blocks);
  }

  #override(name: string): ComponentType<{ children?: ReactNode }> | undefined {
    if (!this.#bench.setup.themeFiles[name]) return undefined;
    const { loader, setup } = this.#bench;
    try {
      return (loader.require(`@theme/${name}`, join(setup.folder, 'index.js')) as { default?: ComponentType }).default;
    } catch (error) {
      if (error instanceof Pending) throw error;
      this.faults.push(skippedOverride(name, error, setup));
      return undefined;
    }
  }

  components(): Components {
    for (const name of CONTENT_OVERRIDES) this.#context.overrides[name] = this.#override(name);
    return mdxComponents() as unknown as Components;
  }

  #code(header: RootContent[], blocks: RootContent[], globals: Globals): string {
    const { recmaPlugins } = this.#bench.markdownScope({ ...this.#job.source, locale: this.#job.page.locale }).options;
    return moduleCode(oneOfBlocks(header, blocks), this.#job.source.path, globals, recmaPlugins);
  }

  async exportsWith(blocks: RootContent[]): Promise<Record<string, unknown>> {
    const code = this.#code(this.#header(blocks), blocks, this.#globals);
    return settled(await this.#bench.loader.prepare({ path: this.#job.source.path, code, loader: 'js', inputs: [] }));
  }

  async componentFor(blocks: RootContent[]): Promise<ComponentType<{ block: number }>> {
    return (await this.exportsWith(blocks)).default as ComponentType<{ block: number }>;
  }

  codeForBrowser(blocks: RootContent[]): string {
    const { header, names } = headerFor(this.#header(blocks), blocks);
    const used = Object.fromEntries(Object.entries(this.#globals).filter(([name]) => names.has(name)));
    // The same code means something else in another folder or language.
    return `// ${this.#job.page.locale} ${JSON.stringify(this.#job.page.source)}\n${withoutUnused(this.#code(header, blocks, used))}`;
  }

  trial(element: ReactNode, block: RootContent, coloured: LiveBlock['coloured']): string {
    const colour = (code: string, language: string): string[] => {
      coloured[codeKey(code, language)] = colouredLines(code, language);
      return coloured[codeKey(code, language)] ?? [];
    };
    const providers = PROVIDER_OVERRIDES.flatMap((name) => this.#override(name) ?? []);
    const restore = whileBuilding({ ...this.#context, live: true, originals: {}, colour });
    try {
      // A fence that shows only after a click needs its colours too.
      visit(block, 'element', (node) => {
        const { dataFence, className, metastring } = node.properties;
        if (dataFence)
          expand(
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

  report(level: 'error' | 'warning', fault: ContentFault, block?: RootContent): void {
    const name = /^<([\w.]+)> is not defined|^(\w+) is not defined/.exec(fault.message);
    let { line } = block?.position?.start ?? {};
    // A missing name fails every block of its module, so the line is looked up and not taken from the block.
    if (name) line = this.#lineOfName(name[1] ?? name[2] ?? '') ?? line;
    const at = fault.at ?? { file: this.#job.page.source, line: this.#parsed.lineInFile(line) ?? 1 };
    this.faults.push({ level, ...at, cause: fault.message, remedy: fault.remedy });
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
