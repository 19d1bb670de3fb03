import { randomUUID } from 'node:crypto';
import type { Element, RootContent } from 'hast';
import { htmlOf } from '../../theme/content/expand';
import { markOf } from '../../theme/content/marks';
import type { Part } from '../body';

function partFor(node: Element): Part {
  const mark = markOf(node);
  if (mark?.kind === 'block')
    return { kind: 'block', rule: mark.rule, shown: partsOf(node.children), fallback: partsOf(mark.fallback) };
  if (mark?.kind === 'live')
    return { kind: 'live', ...mark.live, holes: mark.holes.map(partsOf), preview: htmlOf(node.children) };
  if (mark?.kind === 'cut') return mark;
  return mark?.kind === 'slot' ? mark.slot : '';
}

/** Collapses a rendered tree to runs of HTML, which break only where the reader or the browser matters. */
export function partsOf(nodes: readonly RootContent[]): Part[] {
  const marked: Part[] = [];
  const separator = randomUUID();
  const cutOut = <T extends RootContent>(node: T): T => {
    if (node.type !== 'element') return node;
    if (markOf(node)) {
      marked.push(partFor(node));
      return { type: 'raw', value: separator } as T;
    }
    const content = node.content && { ...node.content, children: node.content.children.map(cutOut) };
    return { ...node, content, children: node.children.map(cutOut) };
  };
  const runs = htmlOf(nodes.map(cutOut)).split(separator);
  return runs.flatMap((run, at) => [run, marked[at] ?? '']).filter((part) => part !== '');
}
