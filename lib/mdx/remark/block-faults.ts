import type { FootnoteReference, Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import type { Fault } from '../../site/faults';
import { contextOf } from '../file-context';
import { isJsx } from '../jsx-nodes';

type Mistake = Pick<Fault, 'cause' | 'remedy'>;

const BLOCK_TAG = /<restricted\b/i;

/** Why a node that is written like a restricted block would be shown to everyone. */
function mistakeIn(node: Nodes, source: string): Mistake | undefined {
  if (isJsx(node, 'restricted')) return { cause: '<restricted> would restrict nothing', remedy: 'Write <Restricted>.' };
  if (node.type === 'html' && BLOCK_TAG.test(node.value.replace(/<!--[\s\S]*?-->/g, ''))) {
    return {
      cause: '<Restricted> does nothing in plain Markdown',
      remedy: 'Give the page "mdx: {format: mdx}" in its front matter.',
    };
  }
  const isImage = node.type === 'image' || node.type === 'imageReference';
  if (isImage && node.position && BLOCK_TAG.test(source.slice(node.position.start.offset, node.position.end.offset)))
    return { cause: "<Restricted> does nothing in an image's text", remedy: 'Put it around the whole image.' };
  return undefined;
}

/** The uses, outside a block, of the footnotes that are written inside it. */
function escapingFootnotes(block: Nodes, tree: Root): FootnoteReference[] {
  const inside = new Set<Nodes>();
  const notes = new Set<string>();
  visit(block, (node) => {
    inside.add(node);
    if (node.type === 'footnoteDefinition') notes.add(node.identifier);
  });
  const uses: FootnoteReference[] = [];
  if (notes.size > 0) visit(tree, 'footnoteReference', (use) => void uses.push(use));
  return uses.filter((use) => notes.has(use.identifier) && !inside.has(use));
}

/** Refuses what looks restricted and is not. */
export function blockFaults(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const source = String(file.value);
    if (!BLOCK_TAG.test(source)) return;
    const refuse = ({ position }: Nodes, mistake: Mistake): void =>
      contextOf(file).report({ level: 'error', line: position?.start.line, ...mistake });

    visit(tree, (node) => {
      const mistake = mistakeIn(node, source);
      if (mistake) refuse(node, mistake);
      for (const use of isJsx(node, 'Restricted') ? escapingFootnotes(node, tree) : []) {
        const cause = `The footnote "${use.identifier}" is written in a restricted block but used outside it`;
        refuse(use, { cause, remedy: 'Move the note or its use.' });
      }
    });
  };
}
