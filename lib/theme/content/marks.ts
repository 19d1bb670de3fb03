import type { Element, ElementContent } from 'hast';
import type { Rule } from '../../access/rule';
import type { LiveBlock, Slot } from '../../mdx/body';

/** What makes a node of a rendered page more than HTML. */
export type Mark =
  | { kind: 'block'; rule: Rule; fallback: ElementContent[] }
  | { kind: 'slot'; slot: Slot }
  | { kind: 'live'; live: LiveBlock; holes: ElementContent[][]; notes: string[] }
  | { kind: 'head' }
  | { kind: 'cut' };

/** The element by which a component hands a mark to the build. */
export const MARK_TAG = 'carrel-mark';

export function markedElement(mark: Mark, children: ElementContent[] = []): Element {
  return {
    type: 'element',
    tagName: MARK_TAG,
    properties: {},
    children,
    data: { mark, position: {} } as Element['data'],
  };
}

export function markOf(node: Element): Mark | undefined {
  return (node.data as { mark?: Mark } | undefined)?.mark;
}
