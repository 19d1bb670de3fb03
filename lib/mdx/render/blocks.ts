import type { Element, ElementContent, RootContent } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { type Components, toJsxRuntime } from 'hast-util-to-jsx-runtime';
import { type ComponentType, createElement, type ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import { SKIP, visit } from 'unist-util-visit';
import { shortHash } from '../../hash';
import { NeedsReader } from '../../theme/api/page-context';
import { expand } from '../../theme/content/expand';
import { markedElement, markOf } from '../../theme/content/marks';
import { messageOf } from '../../user-error';
import type { LiveBlock } from '../body';
import { ContentFault } from '../content-fault';
import { isJsx } from '../jsx-nodes';
import { settled } from '../modules/loader';
import { gatesOfNote, notesUsedIn } from './footnotes';
import { behind } from './gates';
import { holdsRestricted, withHoles } from './holes';

/** What rendering asks of the page that it works on. */
export interface BlockHost {
  components(): Components;
  /** Compiles blocks into one component, whose `block` prop chooses among them. */
  componentFor(blocks: RootContent[]): Promise<ComponentType<{ block: number }>>;
  codeForBrowser(blocks: RootContent[]): string;
  /** Renders with React itself, hooks and all, and gives the HTML. */
  trial(element: ReactNode, block: RootContent, coloured: LiveBlock['coloured']): string;
  addEntry(name: string, code: string): void;
  report(level: 'error' | 'warning', fault: ContentFault, block: RootContent): void;
}

export function holdsCode(block: RootContent): boolean {
  return block.type.startsWith('mdx') || ('children' in block && block.children.some(holdsCode));
}

function withoutCode(node: Element): Element {
  const children = node.children.filter(({ type }) => !type.startsWith('mdx'));
  return { ...node, children: children.map((child) => (child.type === 'element' ? withoutCode(child) : child)) };
}

/** An author's slip in the page itself stops the build, and any other failure spoils only its own spot. */
function asContentFault(error: unknown): ContentFault | undefined {
  if (error instanceof ContentFault) return error;
  const missing = /^Expected (?:component|object) `(.+?)` to be defined/.exec(messageOf(error))?.[1];
  if (missing) return new ContentFault(`<${missing}> is not defined`, 'Import it, or write "\\<" for the sign itself.');
  const isInPage = error instanceof ReferenceError && /\.mdx?:\d/i.test(error.stack?.split('\n')[1] ?? '');
  return isInPage
    ? new ContentFault(error.message, 'In MDX, braces hold code: write "\\{" for the sign itself.')
    : undefined;
}

/** Renders the blocks of a page: to HTML where that is all they are, and as live blocks where they need the browser. */
export class BlockRenderer {
  readonly #host: BlockHost;

  constructor(host: BlockHost) {
    this.#host = host;
  }

  /** One list of nodes for each block. */
  async render(blocks: RootContent[]): Promise<ElementContent[][]> {
    const elements = await this.#elementsFor(blocks);
    const live: { block: RootContent; facts: LiveBlock }[] = [];
    const rendered: ElementContent[][] = [];
    for (const [at, block] of blocks.entries()) {
      try {
        rendered.push(await settled(() => expand(elements[at]?.())));
      } catch (error) {
        rendered.push(await this.#renderOtherwise(block, error, live));
      }
    }
    if (live.length > 0) this.#addEntry(live);
    return rendered;
  }

  async #elementsFor(blocks: RootContent[]): Promise<(() => ReactNode)[]> {
    const withCode = blocks.filter(holdsCode);
    const component = withCode.length > 0 ? await this.#host.componentFor(withCode) : undefined;
    const components = await settled(() => this.#host.components());
    return blocks.map((block) => () => {
      if (component && holdsCode(block)) return createElement(component, { block: withCode.indexOf(block) });
      return block.type === 'text'
        ? block.value
        : toJsxRuntime(block, { Fragment, jsx, jsxs, components, ignoreInvalidStyle: true });
    });
  }

  async #renderOtherwise(
    block: RootContent,
    error: unknown,
    live: { block: RootContent; facts: LiveBlock }[],
  ): Promise<ElementContent[]> {
    try {
      if (error instanceof ContentFault) throw error;
      if (error instanceof RangeError && /call stack/.test(error.message))
        throw new ContentFault('This includes itself, through a partial or a component', 'Break the cycle.');
      if (isJsx(block, 'Restricted')) return await this.#renderRestricted(block);
      const { block: open, cut } = withHoles(block);
      if (cut[0] === block)
        throw (
          asContentFault(error) ??
          new ContentFault(`This cannot be rendered: ${messageOf(error)}`, 'Mend its attributes.')
        );
      const facts: LiveBlock = { entry: '', block: live.length, onServer: true, coloured: {} };
      const seen = await this.#tryOnServer(open, facts);
      const holes = await this.#renderHoles(cut);
      live.push({ block: open, facts });
      return [markedElement({ kind: 'live', live: facts, holes, notes: notesUsedIn(open) }, seen)];
    } catch (failure) {
      const fault = asContentFault(failure);
      if (!fault) throw failure;
      this.#host.report('error', fault, block);
      return [];
    }
  }

  /** A restricted footnote is rendered alone, so that its code gets a module of its own. */
  async #renderHoles(cut: RootContent[]): Promise<ElementContent[][]> {
    const others = cut.filter((node) => !gatesOfNote(node));
    const together = others.length > 0 ? await this.render(others) : [];
    const holes: ElementContent[][] = [];
    for (const node of cut) {
      const gates = gatesOfNote(node);
      if (gates) holes.push(behind(gates, (await this.render([{ ...node, data: undefined }])).flat()));
      else holes.push(together.shift() ?? []);
    }
    return holes;
  }

  /** A restricted block with a live part is rendered from the inside, so that its code gets a module of its own. */
  async #renderRestricted(block: Extract<RootContent, { children: unknown }>): Promise<ElementContent[]> {
    const [shell] = await this.#elementsFor([{ ...block, children: [] }]);
    const [marked] = await settled(() => expand(shell?.())).catch((error) => {
      throw (
        asContentFault(error) ??
        new ContentFault('The fallback of <Restricted> cannot be interactive', 'Keep it to text and links.')
      );
    });
    if (marked?.type !== 'element' || markOf(marked)?.kind !== 'block')
      throw new ContentFault('<Restricted> is redefined here', 'Give your component another name.');
    return [{ ...marked, children: (await this.render(block.children)).flat() }];
  }

  /** What a live block shows before the browser takes over, from which its headings, words and files are learnt. */
  async #tryOnServer(block: RootContent, facts: LiveBlock): Promise<ElementContent[]> {
    const component = await this.#host.componentFor([block]);
    try {
      const html = await settled(() => this.#host.trial(createElement(component, { block: 0 }), block, facts.coloured));
      return fromHtml(html, { fragment: true }).children as ElementContent[];
    } catch (error) {
      if (asContentFault(error)) throw error;
      if (!(error instanceof NeedsReader)) {
        facts.onServer = false;
        this.#host.report(
          'warning',
          new ContentFault(
            `This fails on the server: ${messageOf(error).split('\n')[0]}`,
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

  #addEntry(live: { block: RootContent; facts: LiveBlock }[]): void {
    const code = this.#host.codeForBrowser(live.map(({ block }) => block));
    const [first] = live;
    if (first && holdsRestricted(code)) {
      const cause = 'A <Restricted> block is inside code that runs in the browser, where it would hide nothing';
      this.#host.report(
        'error',
        new ContentFault(cause, 'Write it as an element of the page, not in braces or in an export.'),
        first.block,
      );
    }
    const name = shortHash(code);
    for (const { facts } of live) facts.entry = name;
    this.#host.addEntry(name, code);
  }
}
