import type { ElementContent, RootContent } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { type Components, toJsxRuntime } from 'hast-util-to-jsx-runtime';
import { type ComponentType, createElement, type ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { SKIP, visit } from 'unist-util-visit';
import type { LiveBlock } from '../../model/body';
import { ContentError } from '../../model/content-error';
import { isJsx } from '../../model/jsx-nodes';
import { NeedsReaderError } from '../../theme/api/page-context';
import { createMarkerElement, getMarker } from '../../theme/content/markers';
import { renderToHast } from '../../theme/content/render-to-hast';
import { NeedsBrowserError } from '../../theme/content/to-hast-properties';
import { groupBy } from '../../util/group-by';
import { shortHash } from '../../util/hash';
import { errorMessage } from '../../util/user-error';
import type { BlockImports } from '../block-imports';
import { retryUntilLoaded } from '../modules/loader';
import { wrapInConditions } from './block-conditions';
import { containsCode, needsCustomElement, withoutCode, withUnshownHeadings } from './block-contents';
import { getFootnoteConditions, referencedFootnoteIds } from './footnotes';
import { containsRestrictedBlock, extractServerOnlyNodes, isServerOnly } from './placeholders';
import { sealBlocks } from './seal-blocks';

/** What `BlockRenderer` needs from the page that it renders. */
export interface BlockHost {
  components(): Components;
  /** Compiles blocks into one component, whose `block` prop chooses among them. */
  compileBlocks(blocks: RootContent[]): Promise<ComponentType<{ block: number }>>;
  codeForBrowser(blocks: RootContent[]): Promise<string>;
  imports: BlockImports;
  sealsBlocks: boolean;
  isClassic: boolean;
  /** Whether every block with code must be a live one, because that code can run only with the classic theme. */
  leavesCodeToTheme: boolean;
  /** Renders with React's own server renderer, so that hooks work, and returns the HTML. */
  renderWithReact(element: ReactNode, block: RootContent, coloured: LiveBlock['coloured']): string;
  addEntry(name: string, code: string): void;
  report(level: 'error' | 'warning', contentError: ContentError, block: RootContent): void;
}

interface LiveEntryBlock {
  source: RootContent;
  /** The source with placeholders for what the server fills in. */
  block: RootContent;
  facts: LiveBlock;
}

/**
 * Recognises an author's mistake in the page itself, which stops the build. Returns `undefined` for any other error,
 * which affects only its own block.
 */
function asContentError(error: unknown): ContentError | undefined {
  if (error instanceof ContentError) return error;
  const missing = /^Expected (?:component|object) `(.+?)` to be defined/.exec(errorMessage(error))?.[1];
  if (missing)
    return new ContentError(`<${missing}> is not defined`, 'Import it, or write "\\<" for the character itself.');
  const isInPage = error instanceof ReferenceError && /\.mdx?:\d/i.test(error.stack?.split('\n')[1] ?? '');
  return isInPage
    ? new ContentError(error.message, 'In MDX, braces hold code: write "\\{" for the character itself.')
    : undefined;
}

/** Renders a page's blocks to static HTML where possible, and as live blocks where they need the browser. */
export class BlockRenderer {
  readonly #host: BlockHost;

  constructor(host: BlockHost) {
    this.#host = host;
  }

  /** One list of nodes for each block. */
  async render(blocks: RootContent[]): Promise<ElementContent[][]> {
    const elements = await this.#elementsFor(blocks);
    const live: LiveEntryBlock[] = [];
    const rendered: ElementContent[][] = [];
    for (const [at, block] of blocks.entries()) {
      try {
        if (this.#host.leavesCodeToTheme && containsCode(block) && !isServerOnly(block)) throw new NeedsBrowserError();
        const nodes = await retryUntilLoaded(() =>
          renderToHast(elements[at]?.(), { prepareProps: this.#host.sealsBlocks ? sealBlocks : undefined }),
        );
        if (this.#host.isClassic && containsCode(block) && needsCustomElement(nodes)) throw new NeedsBrowserError();
        rendered.push(nodes);
      } catch (error) {
        rendered.push(await this.#renderAsLiveBlock(block, error, live));
      }
    }
    // Blocks that borrow different files may have different readers, so they cannot share a module.
    const groups = groupBy(live, ({ source }) => JSON.stringify(this.#host.imports.borrowedBy(source)));
    for (const group of groups.values()) await this.#addEntry(group);
    return rendered;
  }

  async #elementsFor(blocks: RootContent[]): Promise<(() => ReactNode)[]> {
    const withCode = blocks.filter(containsCode);
    const component = withCode.length > 0 ? await this.#host.compileBlocks(withCode) : undefined;
    const components = await retryUntilLoaded(() => this.#host.components());
    return blocks.map((block) => () => {
      if (component && containsCode(block)) return createElement(component, { block: withCode.indexOf(block) });
      return block.type === 'text'
        ? block.value
        : toJsxRuntime(block, { Fragment, jsx, jsxs, components, ignoreInvalidStyle: true });
    });
  }

  async #renderAsLiveBlock(block: RootContent, error: unknown, live: LiveEntryBlock[]): Promise<ElementContent[]> {
    try {
      if (error instanceof ContentError) throw error;
      if (error instanceof RangeError && /call stack/.test(error.message))
        throw new ContentError('This includes itself, through a partial or a component', 'Break the cycle.');
      if (isJsx(block, 'Restricted')) return await this.#renderRestricted(block);
      const { block: open, cut } = extractServerOnlyNodes(block);
      if (cut[0] === block)
        throw (
          asContentError(error) ??
          new ContentError(`This cannot be rendered: ${errorMessage(error)}`, 'Fix its attributes.')
        );
      const facts: LiveBlock = { entry: '', block: 0, onServer: true, coloured: {} };
      const preview = await this.#renderPreview(open, facts);
      const placeholders = await this.#renderPlaceholders(cut);
      live.push({ source: block, block: open, facts });
      return [
        createMarkerElement({ kind: 'live', live: facts, placeholders, notes: referencedFootnoteIds(open) }, preview),
      ];
    } catch (failure) {
      const contentError = asContentError(failure);
      if (!contentError) throw failure;
      this.#host.report('error', contentError, block);
      return [];
    }
  }

  /**
   * A restricted footnote is rendered separately, so that its code gets its own module and is not sent to other
   * readers.
   */
  async #renderPlaceholders(cut: RootContent[]): Promise<ElementContent[][]> {
    const others = cut.filter((node) => !getFootnoteConditions(node));
    const together = others.length > 0 ? await this.render(others) : [];
    const placeholders: ElementContent[][] = [];
    for (const node of cut) {
      const conditions = getFootnoteConditions(node);
      if (conditions)
        placeholders.push(wrapInConditions(conditions, (await this.render([{ ...node, data: undefined }])).flat()));
      else placeholders.push(together.shift() ?? []);
    }
    return placeholders;
  }

  /**
   * Renders the wrapper and the children of a restricted block separately, so that live code inside it gets its own
   * module and is not sent to other readers.
   */
  async #renderRestricted(block: Extract<RootContent, { children: unknown }>): Promise<ElementContent[]> {
    const [shell] = await this.#elementsFor([{ ...block, children: [] }]);
    const [marked] = await retryUntilLoaded(() => renderToHast(shell?.())).catch((error) => {
      throw (
        asContentError(error) ??
        new ContentError('The fallback of <Restricted> cannot be interactive', 'Keep it to text and links.')
      );
    });
    if (marked?.type !== 'element' || getMarker(marked)?.kind !== 'block')
      throw new ContentError('<Restricted> is redefined here', 'Give your component another name.');
    return [{ ...marked, children: (await this.render(block.children)).flat() }];
  }

  /**
   * Renders a live block on the server, so that its headings, text and files can be collected. If that fails, returns
   * its markup without the code.
   */
  async #renderPreview(block: RootContent, facts: LiveBlock): Promise<ElementContent[]> {
    const component = await this.#host.compileBlocks([block]);
    try {
      const html = await retryUntilLoaded(() =>
        this.#host.renderWithReact(createElement(component, { block: 0 }), block, facts.coloured),
      );
      return withUnshownHeadings(fromHtml(html, { fragment: true }).children as ElementContent[], block);
    } catch (error) {
      if (
        this.#host.leavesCodeToTheme
          ? error instanceof ContentError && error.message.includes('<Restricted>')
          : asContentError(error)
      )
        throw error;
      // Under the classic theme, a preview lacks the theme's providers, and so its failure says nothing.
      if (!(error instanceof NeedsReaderError) && !this.#host.isClassic) {
        facts.onServer = false;
        this.#host.report(
          'warning',
          new ContentError(
            `This fails on the server: ${errorMessage(error).split('\n')[0]}`,
            'It is left to the browser; the rest of the page is served.',
          ),
          block,
        );
      }
      const written: ElementContent[] = [];
      visit(block, 'element', (node) => {
        written.push(withoutCode(node));
        return SKIP;
      });
      return written;
    }
  }

  async #addEntry(live: LiveEntryBlock[]): Promise<void> {
    const code = await this.#host.codeForBrowser(live.map(({ block }) => block));
    const [first] = live;
    if (first && containsRestrictedBlock(code)) {
      const cause = 'A <Restricted> block is inside code that runs in the browser, where it would hide nothing';
      this.#host.report(
        'error',
        new ContentError(cause, 'Write it as an element of the page, not in braces or in an export.'),
        first.block,
      );
    }
    const name = shortHash(code);
    for (const [block, { facts }] of live.entries()) Object.assign(facts, { entry: name, block });
    this.#host.addEntry(name, code);
  }
}
