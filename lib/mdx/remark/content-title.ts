import type { Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { EXIT, SKIP, visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { contextOf } from '../file-context';
import { isJsx } from '../jsx-nodes';

/** Finds the page's own title: a first-level heading above every other heading and every rule. */
export function contentTitle(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    visit(tree, (node) => {
      if (isJsx(node, 'Restricted')) return SKIP;
      if (node.type === 'heading' && node.depth === 1) {
        contextOf(file).found.contentTitle = textOf(node.children.filter((child) => !isJsx(child, 'Restricted')));
      }
      return node.type === 'heading' || node.type === 'thematicBreak' ? EXIT : undefined;
    });
  };
}
