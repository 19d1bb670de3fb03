import type { FootnoteReference, Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import type { Fault } from '../../site/faults';
import { contextOf } from '../file-context';
import { isComponent, isJsx } from '../jsx-nodes';

type Mistake = Pick<Fault, 'cause' | 'remedy'>;

const BLOCK_TAG = /<restricted\b/i;
const PAIRED_COMPONENT = /`[^`]*`|<\/([A-Z][\w.]*)>/g;
const MAY_HOLD_MISTAKE = /<restricted\b|\[\^|!\[[^\]<]{0,2000}[<[]/i;

function sourceOfImage({ type, position }: Nodes, source: string): string {
  const isImage = type === 'image' || type === 'imageReference';
  return isImage && position ? source.slice(position.start.offset, position.end.offset) : '';
}

function inImage(name: string): Mistake {
  return { cause: `<${name}> does nothing in an image's text`, remedy: 'Put it around the whole image.' };
}

/** Why a node that is written like a restricted block would be shown to everyone. */
function mistakeIn(node: Nodes, source: string): Mistake | undefined {
  if (isJsx(node, 'restricted')) return { cause: '<restricted> would restrict nothing', remedy: 'Write <Restricted>.' };
  if (node.type === 'html' && BLOCK_TAG.test(node.value.replace(/<!--[\s\S]*?-->/g, ''))) {
    return {
      cause: '<Restricted> does nothing in plain Markdown',
      remedy: 'Give the page "mdx: {format: mdx}" in its front matter.',
    };
  }
  return BLOCK_TAG.test(sourceOfImage(node, source)) ? inImage('Restricted') : undefined;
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

/** Refuses what looks restricted and is not, and lists the components that would be such mistakes if they restrict. */
export function blockFaults(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const source = String(file.value);
    if (!MAY_HOLD_MISTAKE.test(source)) return;
    const { report, doubt } = contextOf(file);
    const refuse = ({ position }: Nodes, mistake: Mistake, component = 'Restricted'): void => {
      const fault = { level: 'error' as const, line: position?.start.line, ...mistake };
      if (component === 'Restricted') report(fault);
      else doubt(component, fault);
    };

    visit(tree, (node) => {
      const mistake = mistakeIn(node, source);
      if (mistake) refuse(node, mistake);
      for (const [, name] of sourceOfImage(node, source).matchAll(PAIRED_COMPONENT))
        if (name && name !== 'Restricted') refuse(node, inImage(name), name);
      const component = isComponent(node) && node.name;
      if (!component) return;
      for (const use of escapingFootnotes(node, tree)) {
        const cause = `The footnote "${use.identifier}" is written in a restricted block but used outside it`;
        refuse(use, { cause, remedy: 'Move the note or its use.' }, component);
      }
    });
  };
}
