import type { Element, ElementContent, RootContent } from 'hast';
import type { BlockCondition } from '../../access/block';
import { createMarkerElement, getMarker } from '../../theme/content/markers';

export function wrapInConditions(conditions: readonly BlockCondition[], nodes: ElementContent[]): ElementContent[] {
  return conditions.reduceRight(
    (inner, { rule, fallback }) => [
      createMarkerElement({ kind: 'block', rule, fallback: fallback ? inner : [] }, fallback ? [] : inner),
    ],
    nodes,
  );
}

/** Whether every reader who meets `conditions` is certain to meet `needed` too. */
export function impliesConditions(conditions: readonly BlockCondition[], needed: readonly BlockCondition[]): boolean {
  const passed = conditions.map((condition) => JSON.stringify(condition));
  return needed.every((condition) => passed.includes(JSON.stringify(condition)));
}

/** Conditions that a reader meets exactly if they meet one of these lists. */
export function anyOfConditions(lists: readonly BlockCondition[][]): BlockCondition[] {
  const [only, ...others] = lists;
  return only && others.length === 0 ? only : [{ rule: { kind: 'any', of: [...lists] } }];
}

/** Each list of child nodes of a rendered element, with the block conditions that apply to it. */
export function childListsWithConditions(
  node: Element,
  conditions: BlockCondition[],
): [RootContent[], BlockCondition[]][] {
  const mark = getMarker(node);
  if (mark?.kind === 'block') {
    return [
      [node.children, [...conditions, { rule: mark.rule }]],
      [mark.fallback, [...conditions, { rule: mark.rule, fallback: true }]],
    ];
  }
  const lists = [node.content?.children ?? node.children, ...(mark?.kind === 'live' ? mark.placeholders : [])];
  return lists.map((list) => [list, conditions]);
}

/** Yields every rendered node with the conditions of the restricted blocks around it. */
export function* nodesWithConditions(
  nodes: readonly RootContent[],
  conditions: BlockCondition[] = [],
): Generator<[RootContent, BlockCondition[]]> {
  for (const node of nodes) {
    yield [node, conditions];
    if (node.type === 'element')
      for (const [list, inner] of childListsWithConditions(node, conditions)) yield* nodesWithConditions(list, inner);
  }
}
