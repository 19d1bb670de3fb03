import type { Nodes, Root, RootContent } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { Gate } from '../access/block';
import type { Body, TocEntry } from './body';
import { isComponent, isJsx } from './jsx-nodes';
import { holdsCode } from './render/blocks';
import { tocValue } from './render/facts';
import { gatedNodes } from './render/gates';

export interface WrittenHeading {
  entry: TocEntry;
  /** No component is around it and no code is in it, so whoever is shown its file is shown all of it. */
  isPlain: boolean;
}

/** The headings that are written in a tree outside what is written as a restricted block. */
export function writtenHeadings(tree: Root): WrittenHeading[] {
  const headings: WrittenHeading[] = [];
  function walk(node: Nodes, inComponent: boolean): void {
    if (!('children' in node) || isJsx(node, 'Restricted')) return;
    if (node.type === 'element' && /^h[2-6]$/.test(node.tagName)) {
      const entry = { value: tocValue(node.children), id: String(node.properties.id), level: Number(node.tagName[1]) };
      if (entry.id !== 'footnote-label' && textOf(node))
        headings.push({ entry, isPlain: !inComponent && !holdsCode(node) });
    }
    for (const child of node.children) walk(child, inComponent || isComponent(node));
  }
  walk(tree, false);
  return headings;
}

/** A written heading as every reader of the page sees it, if they do. */
export function asSeenByAll(entry: TocEntry, open: readonly TocEntry[]): TocEntry | undefined {
  const namesakes = open.filter(({ id }) => id === entry.id);
  return namesakes.find(({ value }) => value === entry.value) ?? namesakes[0];
}

/**
 * A partial's `toc` as the files that import it get it, and as it gets it itself: its own list is shown only where it
 * is, so that one may keep the headings that are as restricted as the whole partial.
 */
export function partialToc(
  headings: readonly WrittenHeading[],
  open: readonly TocEntry[],
): { exported: TocEntry[]; own: TocEntry[] } {
  return {
    exported: headings.flatMap(({ entry }) => asSeenByAll(entry, open) ?? []),
    own: headings.flatMap(({ entry, isPlain }) => (isPlain ? entry : (asSeenByAll(entry, open) ?? []))),
  };
}

/** Puts each entry of a `toc` that a page exports behind the gates of what was rendered with its id. */
export function gatedToc(
  exported: readonly TocEntry[],
  rendered: { nodes: readonly RootContent[]; toc: Body['toc'] },
  inPartials: readonly TocEntry[],
): Body['toc'] {
  const gatesById = new Map<unknown, Gate[]>();
  for (const [node, gates] of gatedNodes(rendered.nodes)) {
    if (node.type === 'element' && node.properties.id)
      gatesById.set(node.properties.id, [...(gatesById.get(node.properties.id) ?? []), ...gates]);
  }
  return exported.flatMap((entry) => {
    const namesakes = rendered.toc.filter(({ id }) => id === entry.id);
    const same = namesakes.filter(({ value }) => value === entry.value);
    const heading = same.find(({ gates }) => !gates) ?? same[0];
    if (heading) return { ...entry, gates: heading.gates };
    // A partial lists the words of its source, and may list a heading that it was never asked to show.
    if (inPartials.some(({ id, value }) => id === entry.id && value === entry.value))
      return namesakes[0] ? { ...namesakes[0], level: entry.level } : [];
    const gates = gatesById.get(entry.id);
    return gates?.length ? { ...entry, gates } : entry;
  });
}
