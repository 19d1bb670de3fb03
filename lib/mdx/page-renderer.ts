import type { ElementContent, RootContent } from 'hast';
import { VISITOR } from '../access/reader';
import { hiddenFields, withoutFields } from '../metadata/restricted-fields';
import type { TocEntry } from '../model/body';
import { withDates } from '../model/front-matter-dates';
import { isPattern } from '../model/route-pattern';
import type { Page } from '../model/site';
import type { DocData } from '../theme/api/data';
import { buildDocData } from '../theme/api/data';
import { type PageContext, setBuildTimeContext } from '../theme/api/page-context';
import { createMarkerElement } from '../theme/content/markers';
import type { CompileContext, CompileScope } from './compile-context';
import { highlightLines } from './highlight';
import type { PageJob } from './job';
import type { ParsedFile, ParseFindings } from './markdown-file';
import { isEsmNode } from './module-code';
import { retryUntilLoaded } from './modules/loader';
import type { ModuleSource } from './modules/source';
import { PageHost } from './page-host';
import { BlockRenderer } from './render/blocks';
import { declaredNames } from './render/esm';
import { collectPageFacts, type PageFacts } from './render/facts';
import { type FootnoteConditions, footnoteIdPrefix } from './render/footnotes';
import { hasLayout, wholePageBlock } from './render/layout';
import { restrictFootnotes } from './render/restrict-footnotes';

export interface RenderResult {
  nodes: ElementContent[];
  /** The same nodes, by the top-level block that each came from. */
  blocks: { source?: RootContent; nodes: ElementContent[] }[];
  facts: PageFacts;
  host: PageHost;
  footnoteConditions: FootnoteConditions;
  /** Set where the page declares a `toc` of its own. */
  exportedToc?: TocEntry[];
}

/** Finds a blog post's title heading, which is shown above the date and authors instead of in the body. */
export function findPostTitle({ tree, findings }: ParsedFile, { page }: PageJob): RootContent | undefined {
  if (!page.post || findings.contentTitle === undefined) return undefined;
  return tree.children.find((node) => node.type === 'element' && node.tagName === 'h1');
}

function topLevelBlocks(parsed: ParsedFile, job: PageJob): RootContent[] {
  const title = findPostTitle(parsed, job);
  const blocks = parsed.tree.children.filter((node) => !isEsmNode(node) && node !== title);
  // A page's own layout wraps all of it, so it cannot be rendered block by block.
  return hasLayout(parsed.tree.children) ? [wholePageBlock(blocks)] : blocks;
}

/** Parses and renders one page, possibly several times, and records the modules and paths that it depends on. */
export class PageRenderer {
  readonly job: PageJob;
  readonly compileContext: CompileContext;
  readonly scope: CompileScope;
  readonly modules = new Set<ModuleSource>();
  readonly lookedUpPaths = new Set<string>();
  parsed?: ParsedFile;

  constructor(job: PageJob, compileContext: CompileContext) {
    const { page, source } = job;
    this.job = job;
    this.compileContext = compileContext;
    this.scope = { owner: source.owner, roots: source.roots, locale: page.locale };
    compileContext.tracker = {
      scope: this.scope,
      onUse: (module) => this.modules.add(module),
      onLookup: (path) => this.lookedUpPaths.add(path),
    };
  }

  /** The parse findings of the page and of its partials. */
  get findings(): ParseFindings[] {
    return [this.parsed, ...this.modules].flatMap((source) => source?.findings ?? []);
  }

  get headingIds(): Set<string> {
    return new Set(this.findings.flatMap(({ headingIds }) => headingIds));
  }

  async parse(): Promise<ParsedFile> {
    const { page, source } = this.job;
    this.parsed = await this.compileContext.markdown.parse(
      source.path,
      { ...source, frontMatter: source.generated ? { mdx: { format: 'mdx' } } : page.frontMatter },
      this.compileContext.markdownScope(this.scope),
    );
    return this.parsed;
  }

  async #withPageContext<T>(
    job: PageJob,
    parsed: ParsedFile,
    toc: TocEntry[],
    run: (host: PageHost) => Promise<T>,
  ): Promise<T> {
    const { page, version, latestVersion } = job;
    const site = this.compileContext.setup.sites[page.locale];
    if (!site) throw new Error(`The build knows no language "${page.locale}"`);
    const docOf = (shown: Page): DocData => ({
      ...buildDocData(shown, toc, parsed.findings.contentTitle),
      frontMatter: withDates(shown.frontMatter, page.dateKeys),
    });
    const context: PageContext = {
      site,
      pathname: page.url,
      // What a component renders now goes to every reader. In the browser it gets the fields that its reader may see.
      doc: docOf(withoutFields(page, hiddenFields(site.fields, VISITOR))),
      version,
      latestVersion,
      route: page.route && { ...page.route, params: isPattern(page.route) ? undefined : {} },
      overrides: {},
      colour: highlightLines,
    };
    const restore = setBuildTimeContext(context);
    try {
      return await run(new PageHost(this.compileContext, job, parsed, { ...docOf(page) }, context));
    } finally {
      restore();
    }
  }

  render(parsed: ParsedFile, toc: TocEntry[]): Promise<RenderResult> {
    return this.#withPageContext(this.job, parsed, toc, async (host) => {
      const { children } = parsed.tree;
      const blocks = topLevelBlocks(parsed, this.job);
      // Runs the page's imports and exports up front, so that a broken import is reported even if nothing uses it.
      const exported = children.some(isEsmNode) ? await host.evaluateModule([]) : {};
      await retryUntilLoaded(() => host.components());
      // Only a page whose code mentions `Restricted` can have a block to hide from other components.
      host.sealsBlocks = [this.job.source.content, ...[...this.modules].map(({ code }) => code)].some((code) =>
        code.includes('Restricted'),
      );
      const rendered: RenderResult['blocks'] = (await new BlockRenderer(host).render(blocks)).map((nodes, at) => ({
        source: blocks[at],
        nodes,
      }));
      const { cutAtLine } = this.job.source;
      const cut = cutAtLine
        ? blocks.findIndex((block) => (parsed.lineInFile(block.position?.start.line) ?? 0) > cutAtLine)
        : -1;
      if (cut >= 0) rendered.splice(cut, 0, { nodes: [createMarkerElement({ kind: 'cut' })] });
      const nodes = rendered.flatMap((block) => block.nodes);
      const footnoteConditions = restrictFootnotes(nodes, footnoteIdPrefix(this.compileContext.config));
      const exportedToc = declaredNames(children).has('toc') && Array.isArray(exported.toc) ? exported.toc : undefined;
      return {
        nodes,
        blocks: rendered,
        facts: collectPageFacts(nodes, this.headingIds, this.job.page.frontMatter.title),
        host,
        footnoteConditions,
        exportedToc,
      };
    });
  }

  /** Renders a block that is not part of the page, with the imports of a file, to learn what its components do. */
  renderInIsolation(
    block: RootContent,
    parsed: ParsedFile,
    path = this.job.source.path,
  ): Promise<Pick<RenderResult, 'nodes' | 'host'>> {
    const job = { ...this.job, source: { ...this.job.source, path } };
    return this.#withPageContext(job, parsed, [], async (host) => ({
      nodes: (await new BlockRenderer(host).render([block])).flat(),
      host,
    }));
  }
}
