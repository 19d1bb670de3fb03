import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { isJsx } from '../jsx-nodes';

/** The words of some nodes that every reader is shown, for an anchor or a label that all of them are sent. */
export function openText(nodes: readonly Nodes[]): string {
  const wordsOf = (node: Nodes): string => {
    if (isJsx(node, 'Restricted')) return '';
    if (node.type === 'mdxTextExpression' && /<Restricted\b/.test(node.value)) return '';
    return 'children' in node ? openText(node.children) : textOf(node);
  };
  return nodes.map(wordsOf).join('');
}
