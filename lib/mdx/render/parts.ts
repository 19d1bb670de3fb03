import { randomUUID } from 'node:crypto';
import type { Element, RootContent } from 'hast';
import type { Part } from '../../model/body';
import { getMarker } from '../../theme/content/markers';
import { hastToHtml } from '../../theme/content/render-to-hast';

function markToPart(node: Element): Part {
  const mark = getMarker(node);
  if (mark?.kind === 'block')
    return { kind: 'block', rule: mark.rule, shown: treeToParts(node.children), fallback: treeToParts(mark.fallback) };
  if (mark?.kind === 'live')
    return {
      kind: 'live',
      ...mark.live,
      placeholders: mark.placeholders.map(treeToParts),
      preview: hastToHtml(node.children),
    };
  if (mark?.kind === 'cut') return mark;
  return mark?.kind === 'slot' ? mark.slot : '';
}

/**
 * Serialises a rendered tree to HTML strings, split only at the parts that depend on the reader or need the browser.
 */
export function treeToParts(nodes: readonly RootContent[]): Part[] {
  const marked: Part[] = [];
  const separator = randomUUID();
  const cutOut = <T extends RootContent>(node: T): T => {
    if (node.type !== 'element') return node;
    if (getMarker(node)) {
      marked.push(markToPart(node));
      return { type: 'raw', value: separator } as T;
    }
    const content = node.content && { ...node.content, children: node.content.children.map(cutOut) };
    // `data-link` only tells the build that a link is not a plain `<a>`.
    const properties = node.tagName === 'a' ? { ...node.properties, dataLink: undefined } : node.properties;
    return { ...node, properties, content, children: node.children.map(cutOut) };
  };
  const runs = hastToHtml(nodes.map(cutOut)).split(separator);
  return runs.flatMap((run, at) => [run, marked[at] ?? '']).filter((part) => part !== '');
}
