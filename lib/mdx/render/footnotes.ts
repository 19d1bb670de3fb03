import type { Element, Root, RootContent } from 'hast';
import { SKIP, visit } from 'unist-util-visit';
import type { BlockCondition } from '../../access/block';
import type { SiteConfig } from '../../site/config/site-schema';

/** For each footnote id, the conditions under which a reader sees a reference to it. */
export type FootnoteConditions = Map<string, BlockCondition[]>;

/** The prefix of a site's footnote ids. The ids of references add `ref` to it. */
export function footnoteIdPrefix({ markdown }: SiteConfig): string {
  const { clobberPrefix } = markdown.remarkRehypeOptions ?? {};
  return `${typeof clobberPrefix === 'string' ? clobberPrefix : 'user-content-'}fn`;
}

export function isFootnote({ tagName, properties }: Element, prefix: string): boolean {
  return tagName === 'li' && String(properties.id).startsWith(`${prefix}-`);
}

export function referencedFootnoteId({ properties: { href, dataFootnoteRef } }: Element): string | undefined {
  return dataFootnoteRef === undefined ? undefined : String(href).replace(/^.*#/, '');
}

/**
 * The ids of the footnotes that a block references, even in text that is hidden at first. References inside footnotes
 * are skipped.
 */
export function referencedFootnoteIds(block: RootContent): string[] {
  const notes: string[] = [];
  visit(block, 'element', (node) => {
    const note = referencedFootnoteId(node);
    if (note) notes.push(note);
    return 'dataFootnotes' in node.properties ? SKIP : undefined;
  });
  return notes;
}

/**
 * Keeps restricted footnote text out of browser code: removes unreferenced footnotes, and marks restricted ones to be
 * rendered separately. Returns whether it changed the tree.
 */
export function excludeFootnotesFromCode(tree: Root, uses: FootnoteConditions, prefix: string): boolean {
  let isChanged = false;
  visit(tree, 'element', (node, at, parent) => {
    if (!isFootnote(node, prefix) || !parent || at === undefined) return;
    const footnoteConditions = uses.get(String(node.properties.id));
    if (footnoteConditions?.length === 0) return;
    isChanged = true;
    if (footnoteConditions) Object.assign(node, { data: { ...node.data, footnoteConditions } });
    else parent.children[at] = { type: 'text', value: '' };
  });
  return isChanged;
}

/** The block conditions of a footnote that `excludeFootnotesFromCode` marked. */
export function getFootnoteConditions(node: RootContent): BlockCondition[] | undefined {
  return (node.data as { footnoteConditions?: BlockCondition[] } | undefined)?.footnoteConditions;
}

/** A partial's footnotes get ids of their own, so that none is taken for the page's note of the same label. */
export function suffixFootnoteIds(tree: Root, prefix: string, suffix: string): void {
  visit(tree, 'element', ({ properties }) => {
    for (const key of ['id', 'href']) {
      const name = String(properties[key]).replace(/^#/, '');
      if (name.startsWith(`${prefix}-`) || name.startsWith(`${prefix}ref-`))
        properties[key] = `${properties[key]}-${suffix}`;
    }
  });
}
