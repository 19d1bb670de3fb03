import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { isComponent, isJsx } from '../jsx-nodes';

function textWithout(nodes: readonly Nodes[], isLeftOut: (node: Nodes) => boolean): string {
  const wordsOf = (node: Nodes): string => {
    if (isLeftOut(node)) return '';
    return 'children' in node ? textWithout(node.children, isLeftOut) : textOf(node);
  };
  return nodes.map(wordsOf).join('');
}

/** The words of some nodes outside what is written as a restricted block, for an anchor that every reader is sent. */
export function openText(nodes: readonly Nodes[]): string {
  return textWithout(
    nodes,
    (node) => isJsx(node, 'Restricted') || (node.type === 'mdxTextExpression' && /<Restricted\b/.test(node.value)),
  );
}

/** The words of some nodes that no component or expression has a say in. */
export function plainText(nodes: readonly Nodes[]): string {
  return textWithout(nodes, (node) => isComponent(node) || node.type === 'mdxTextExpression');
}
