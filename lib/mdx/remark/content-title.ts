import type { Nodes, Root } from 'mdast';
import { EXIT, SKIP, visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { contextOf } from '../file-context';
import { isComponent, isJsx } from '../jsx-nodes';
import { openText, plainText } from './open-text';

/** Finds the page's own title: a first-level heading above every other heading and every rule. */
export function contentTitle(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { found, concealed } = contextOf(file);
    const wordsOf = concealed?.levels.includes(1) ? plainText : openText;
    const inComponents = new Set<Nodes>();
    visit(tree, (node) => {
      if (isJsx(node, 'Restricted')) return SKIP;
      if (isComponent(node)) visit(node, 'heading', (heading) => void inComponents.add(heading));
      // A component may be a restricted block under another name, so a title inside one gives no words.
      if (node.type === 'heading' && node.depth === 1)
        found.contentTitle = inComponents.has(node) ? '' : wordsOf(node.children);
      return node.type === 'heading' || node.type === 'thematicBreak' ? EXIT : undefined;
    });
  };
}
