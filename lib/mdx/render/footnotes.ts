import type { Element, ElementContent, Root, RootContent } from 'hast';
import { visit } from 'unist-util-visit';
import type { Gate } from '../../access/block';
import { markedElement, markOf } from '../../theme/content/marks';

function behind(gates: readonly Gate[], node: ElementContent): ElementContent {
  return gates.reduceRight(
    (inner, { rule, fallback }) =>
      markedElement({ kind: 'block', rule, fallback: fallback ? [inner] : [] }, fallback ? [] : [inner]),
    node,
  );
}

/** Footnotes are gathered at the foot of the page, so each is put back behind the blocks in which it is used. */
export function gateFootnotes(nodes: RootContent[]): void {
  const uses = new Map<string, Gate[]>();

  function walk(children: RootContent[], gates: Gate[]): void {
    for (const [at, node] of children.entries()) {
      if (node.type !== 'element') continue;
      const mark = markOf(node);
      const { id, href, dataFootnoteRef } = node.properties;
      if (dataFootnoteRef !== undefined) {
        const note = String(href).replace(/^.*#/, '');
        if (gates.length < (uses.get(note)?.length ?? Number.POSITIVE_INFINITY)) uses.set(note, gates);
      }
      if (node.tagName === 'li' && String(id).startsWith('user-content-fn-')) {
        const needed = uses.get(String(id));
        walk(node.children, needed ?? gates);
        // A note whose use was never rendered may belong to a block that a component drops.
        children[at] = needed ? behind(needed, node) : { type: 'text', value: '' };
      } else if (mark?.kind === 'block') {
        walk(node.children, [...gates, { rule: mark.rule }]);
        walk(mark.fallback, [...gates, { rule: mark.rule, fallback: true }]);
      } else walk(childrenOf(node), gates);
    }
  }

  walk(nodes, []);
}

function childrenOf(node: Element): RootContent[] {
  const mark = markOf(node);
  return mark?.kind === 'live' ? [...node.children, ...mark.holes.flat()] : (node.content?.children ?? node.children);
}

/** A partial's footnotes get ids of their own, so that none is taken for the page's note of the same label. */
export function setFootnotesApart(tree: Root, suffix: string): void {
  visit(tree, 'element', ({ properties }) => {
    for (const key of ['id', 'href'])
      if (/^#?user-content-fn(ref)?-/.test(String(properties[key]))) properties[key] = `${properties[key]}-${suffix}`;
  });
}
