import type { Element, Root, RootContent } from 'hast';
import { SKIP, visit } from 'unist-util-visit';
import type { Gate } from '../../access/block';
import type { SiteConfig } from '../../site/config/site-schema';
import { markOf } from '../../theme/content/marks';
import { ContentFault } from '../content-fault';
import { behind, covers, insideOf } from './gates';

/** The gates in front of each footnote's most open use, by the note's id. */
export type NoteUses = Map<string, Gate[]>;

/** What the ids of a site's footnotes start with. Those of their uses go on with `ref`. */
export function notePrefix({ markdown }: SiteConfig): string {
  const { clobberPrefix } = markdown.remarkRehypeOptions ?? {};
  return `${typeof clobberPrefix === 'string' ? clobberPrefix : 'user-content-'}fn`;
}

function isNote({ tagName, properties }: Element, prefix: string): boolean {
  return tagName === 'li' && String(properties.id).startsWith(`${prefix}-`);
}

function noteUsedBy({ properties: { href, dataFootnoteRef } }: Element): string | undefined {
  return dataFootnoteRef === undefined ? undefined : String(href).replace(/^.*#/, '');
}

/** The footnotes that a block's text uses, whether or not it shows that text at first. Those that notes use are left out. */
export function notesUsedIn(block: RootContent): string[] {
  const notes: string[] = [];
  visit(block, 'element', (node) => {
    const note = noteUsedBy(node);
    if (note) notes.push(note);
    return 'dataFootnotes' in node.properties ? SKIP : undefined;
  });
  return notes;
}

/** Footnotes are gathered at the foot of the page, so each is put back behind the blocks in which it is used. */
export function gateFootnotes(nodes: RootContent[], prefix: string): NoteUses {
  const uses: NoteUses = new Map();
  const met = new Set<string>();

  function addUse(note: string | undefined, gates: Gate[]): void {
    if (note && gates.length < (uses.get(note)?.length ?? Number.POSITIVE_INFINITY)) uses.set(note, gates);
  }

  function gated(note: Element, gates: Gate[]): RootContent | undefined {
    const id = String(note.properties.id);
    const needed = uses.get(id);
    met.add(id);
    // A note whose use was never rendered may belong to a block that a component drops.
    if (!needed) return undefined;
    walk(note.children, needed);
    return covers(gates, needed) ? note : behind(needed, [note])[0];
  }

  function walk(children: RootContent[], gates: Gate[]): void {
    for (const [at, node] of children.entries()) {
      if (node.type !== 'element') continue;
      const mark = markOf(node);
      addUse(noteUsedBy(node), gates);
      if (mark?.kind === 'live') for (const note of mark.notes) addUse(note, gates);
      if (mark) for (const [list, inner] of insideOf(node, gates)) walk(list, inner);
      else if (isNote(node, prefix)) children[at] = gated(node, gates) ?? { type: 'text', value: '' };
      else walk(node.content?.children ?? node.children, gates);
    }
  }

  walk(nodes, []);
  if ([...uses].some(([id, gates]) => gates.length > 0 && !met.has(id))) {
    throw new ContentFault(
      'A footnote of a restricted block has lost its id, and so cannot be kept from other readers',
      'Have the site\'s own "li" component, or its plugins, keep the id.',
    );
  }
  return uses;
}

/**
 * Keeps what not everyone may read out of any code that is made of a page's footnotes: unused notes go, and restricted
 * ones are marked, to be rendered on their own. Tells whether there was any of either.
 */
export function holdBackNotes(tree: Root, uses: NoteUses, prefix: string): boolean {
  let isChanged = false;
  visit(tree, 'element', (node, at, parent) => {
    if (!isNote(node, prefix) || !parent || at === undefined) return;
    const noteGates = uses.get(String(node.properties.id));
    if (noteGates?.length === 0) return;
    isChanged = true;
    if (noteGates) Object.assign(node, { data: { ...node.data, noteGates } });
    else parent.children[at] = { type: 'text', value: '' };
  });
  return isChanged;
}

/** The gates of a footnote that is held back. */
export function gatesOfNote(node: RootContent): Gate[] | undefined {
  return (node.data as { noteGates?: Gate[] } | undefined)?.noteGates;
}

/** A partial's footnotes get ids of their own, so that none is taken for the page's note of the same label. */
export function setFootnotesApart(tree: Root, prefix: string, suffix: string): void {
  visit(tree, 'element', ({ properties }) => {
    for (const key of ['id', 'href']) {
      const name = String(properties[key]).replace(/^#/, '');
      if (name.startsWith(`${prefix}-`) || name.startsWith(`${prefix}ref-`))
        properties[key] = `${properties[key]}-${suffix}`;
    }
  });
}
