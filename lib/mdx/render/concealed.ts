import type { Element, RootContent } from 'hast';
import { markOf } from '../../theme/content/marks';
import type { Concealed } from '../file-context';
import { gatedNodes } from './gates';

function elementsIn(nodes: readonly RootContent[]): Element[] {
  return [...gatedNodes(nodes)].flatMap(([node]) => (node.type === 'element' ? [node] : []));
}

/** The rendered headings that have a restricted block among their words. */
export function headingsWithBlocks(nodes: readonly RootContent[]): Element[] {
  return elementsIn(nodes).filter(
    ({ tagName, children }) =>
      /^h[1-6]$/.test(tagName) && elementsIn(children).some((inner) => markOf(inner)?.kind === 'block'),
  );
}

export function concealedAmong(headings: readonly Element[], headingIds: ReadonlySet<string>): Concealed {
  const concealed: Concealed = { ids: [], levels: [] };
  for (const { tagName, properties } of headings) {
    if (tagName !== 'h1' && headingIds.has(String(properties.id))) concealed.ids.push(String(properties.id));
    else concealed.levels.push(Number(tagName[1]));
  }
  return concealed;
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Whether a title that was read from a heading's source has words that the heading shows only behind a block. */
export function givesAway(title: string, headings: readonly Element[]): boolean {
  const inCode = new Set(wordsIn(/[<{].*/.exec(title)?.[0] ?? ''));
  return [...gatedNodes(headings.filter(({ tagName }) => tagName === 'h1'))].some(
    ([node, gates]) => gates.length > 0 && node.type === 'text' && wordsIn(node.value).some((word) => inCode.has(word)),
  );
}
