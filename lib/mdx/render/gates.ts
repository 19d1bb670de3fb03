import type { Element, ElementContent, RootContent } from 'hast';
import type { Gate } from '../../access/block';
import { markedElement, markOf } from '../../theme/content/marks';

export function behind(gates: readonly Gate[], nodes: ElementContent[]): ElementContent[] {
  return gates.reduceRight(
    (inner, { rule, fallback }) => [
      markedElement({ kind: 'block', rule, fallback: fallback ? inner : [] }, fallback ? [] : inner),
    ],
    nodes,
  );
}

/** Whether everyone who passes some gates is sure to pass the needed ones. */
export function covers(gates: readonly Gate[], needed: readonly Gate[]): boolean {
  const passed = gates.map((gate) => JSON.stringify(gate));
  return needed.every((gate) => passed.includes(JSON.stringify(gate)));
}

/** Each list of nodes inside a rendered element, with the gates on the way to it. */
export function insideOf(node: Element, gates: Gate[]): [RootContent[], Gate[]][] {
  const mark = markOf(node);
  if (mark?.kind === 'block') {
    return [
      [node.children, [...gates, { rule: mark.rule }]],
      [mark.fallback, [...gates, { rule: mark.rule, fallback: true }]],
    ];
  }
  const lists = [node.content?.children ?? node.children, ...(mark?.kind === 'live' ? mark.holes : [])];
  return lists.map((list) => [list, gates]);
}

/** Every node that was rendered, with the gates on the way to it. */
export function* gatedNodes(nodes: readonly RootContent[], gates: Gate[] = []): Generator<[RootContent, Gate[]]> {
  for (const node of nodes) {
    yield [node, gates];
    if (node.type === 'element') for (const [list, inner] of insideOf(node, gates)) yield* gatedNodes(list, inner);
  }
}
