import type { ElementContent, RootContent } from 'hast';
import { isPattern } from '../site/route-pattern';
import { docData } from '../theme/api/data';
import { type PageContext, whileBuilding } from '../theme/api/page-context';
import { markedElement } from '../theme/content/marks';
import type { TocEntry } from './body';
import { colouredLines } from './highlight';
import type { PageJob } from './job';
import type { Findings, ParsedFile } from './markdown-file';
import { isHeader } from './module-code';
import type { ModuleSource } from './modules/source';
import { PageHost } from './page-host';
import { BlockRenderer } from './render/blocks';
import { type Facts, factsOf } from './render/facts';
import { gateFootnotes, type NoteUses, notePrefix } from './render/footnotes';
import { declaredNames } from './render/header';
import { hasLayout, wholePage } from './render/layout';
import type { Scope, Workbench } from './workbench';

export interface Rendering {
  nodes: ElementContent[];
  facts: Facts;
  host: PageHost;
  noteUses: NoteUses;
  /** Set where the page declares a `toc` of its own. */
  exportedToc?: TocEntry[];
}

/** A post's title is drawn above its date and authors, and not in its text. */
export function titleOfPost({ tree, findings }: ParsedFile, { page }: PageJob): RootContent | undefined {
  if (!page.post || findings.contentTitle === undefined) return undefined;
  return tree.children.find((node) => node.type === 'element' && node.tagName === 'h1');
}

function blocksOf(parsed: ParsedFile, job: PageJob): RootContent[] {
  const title = titleOfPost(parsed, job);
  const blocks = parsed.tree.children.filter((node) => !isHeader(node) && node !== title);
  // A page's own layout wraps all of it, so it cannot be rendered block by block.
  return hasLayout(parsed.tree.children) ? [wholePage(blocks)] : blocks;
}

/** Parses and renders one page, as often as it is asked to, and keeps track of what that reads. */
export class PageRenderer {
  readonly job: PageJob;
  readonly bench: Workbench;
  readonly scope: Scope;
  readonly modules = new Set<ModuleSource>();
  readonly lookedUp = new Set<string>();
  parsed?: ParsedFile;

  constructor(job: PageJob, bench: Workbench) {
    const { page, source } = job;
    this.job = job;
    this.bench = bench;
    this.scope = { owner: source.owner, roots: source.roots, locale: page.locale };
    bench.watcher = {
      scope: this.scope,
      onUse: (module) => this.modules.add(module),
      onLookup: (path) => this.lookedUp.add(path),
    };
  }

  /** Of the page and of its partials. */
  get findings(): Findings[] {
    return [this.parsed, ...this.modules].flatMap((source) => source?.findings ?? []);
  }

  get headingIds(): Set<string> {
    return new Set(this.findings.flatMap(({ headingIds }) => headingIds));
  }

  async parse(): Promise<ParsedFile> {
    const { page, source } = this.job;
    this.parsed = await this.bench.markdown.parse(
      source.path,
      { ...source, frontMatter: source.generated ? { mdx: { format: 'mdx' } } : page.frontMatter },
      this.bench.markdownScope(this.scope),
    );
    return this.parsed;
  }

  async #asPage<T>(job: PageJob, parsed: ParsedFile, toc: TocEntry[], run: (host: PageHost) => Promise<T>): Promise<T> {
    const { page, version, latestVersion } = job;
    const site = this.bench.setup.sites[page.locale];
    if (!site) throw new Error(`The build knows no language "${page.locale}"`);
    const doc = docData(page, toc, parsed.findings.contentTitle);
    const context: PageContext = {
      site,
      pathname: page.url,
      doc,
      version,
      latestVersion,
      route: page.route && { ...page.route, params: isPattern(page.route) ? undefined : {} },
      overrides: {},
      colour: colouredLines,
    };
    const restore = whileBuilding(context);
    try {
      return await run(new PageHost(this.bench, job, parsed, { ...doc }, context));
    } finally {
      restore();
    }
  }

  render(parsed: ParsedFile, toc: TocEntry[]): Promise<Rendering> {
    return this.#asPage(this.job, parsed, toc, async (host) => {
      const { children } = parsed.tree;
      const blocks = blocksOf(parsed, this.job);
      // An import must resolve even where nothing uses it.
      const exported = children.some(isHeader) ? await host.exportsWith([]) : {};
      const rendered = await new BlockRenderer(host).render(blocks);
      const { cutAtLine } = this.job.source;
      const cut = cutAtLine
        ? blocks.findIndex((block) => (parsed.lineInFile(block.position?.start.line) ?? 0) > cutAtLine)
        : -1;
      if (cut >= 0) rendered.splice(cut, 0, [markedElement({ kind: 'cut' })]);
      const nodes = rendered.flat();
      const noteUses = gateFootnotes(nodes, notePrefix(this.bench.config));
      const exportedToc = declaredNames(children).has('toc') && Array.isArray(exported.toc) ? exported.toc : undefined;
      return { nodes, facts: factsOf(nodes, this.headingIds), host, noteUses, exportedToc };
    });
  }

  /** Renders a block that is no part of the page, with the imports of a file, to learn what its components do. */
  aside(
    block: RootContent,
    parsed: ParsedFile,
    path = this.job.source.path,
  ): Promise<Pick<Rendering, 'nodes' | 'host'>> {
    const job = { ...this.job, source: { ...this.job.source, path } };
    return this.#asPage(job, parsed, [], async (host) => ({
      nodes: (await new BlockRenderer(host).render([block])).flat(),
      host,
    }));
  }
}
