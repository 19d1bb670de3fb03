import type { Element, RootContent } from 'hast';
import type { BlockCondition } from '../../access/block';
import { ContentError } from '../../model/content-error';
import { getMarker } from '../../theme/content/markers';
import { groupBy } from '../../util/group-by';
import { anyOfConditions, childListsWithConditions, impliesConditions, wrapInConditions } from './block-conditions';
import { type FootnoteConditions, isFootnote, referencedFootnoteId } from './footnotes';

interface Note {
  id: string;
  /** Missing for a footnote that has references but was not rendered. */
  rendered?: { element: Element; siblings: RootContent[]; conditions: BlockCondition[] };
  /** The conditions of each way to reach it. None implies another. */
  uses: BlockCondition[][];
}

interface Reference {
  id: string;
  /** The footnote whose text has this reference. Its `conditions` are then only those within that footnote. */
  inNote?: Note;
  conditions: BlockCondition[];
  /** How many footnotes with this id come before it. */
  earlierNotes: number;
}

function findFootnotes(nodes: RootContent[], prefix: string): { notes: Map<string, Note[]>; references: Reference[] } {
  const notes = new Map<string, Note[]>();
  const references: Reference[] = [];

  function walk(siblings: RootContent[], conditions: BlockCondition[], inNote?: Note): void {
    for (const element of siblings) {
      if (element.type !== 'element') continue;
      const mark = getMarker(element);
      for (const id of mark?.kind === 'live' ? mark.notes : [referencedFootnoteId(element) ?? []].flat())
        references.push({ id, inNote, conditions, earlierNotes: notes.get(id)?.length ?? 0 });
      if (isFootnote(element, prefix)) {
        const note: Note = { id: String(element.properties.id), rendered: { element, siblings, conditions }, uses: [] };
        notes.set(note.id, [...(notes.get(note.id) ?? []), note]);
        walk(element.children, [], note);
      } else for (const [list, inner] of childListsWithConditions(element, conditions)) walk(list, inner, inNote);
    }
  }

  walk(nodes, []);
  for (const { id } of references) if (!notes.has(id)) notes.set(id, [{ id, uses: [] }]);
  return { notes, references };
}

/** A partial that is shown twice repeats its ids, perhaps with other text, so a reference opens only its own copy. */
function targetOf({ inNote, earlierNotes }: Reference, copies: Note[] = []): Note | undefined {
  const sibling = inNote && copies.find(({ rendered }) => rendered?.siblings === inNote.rendered?.siblings);
  return sibling ?? copies[earlierNotes] ?? copies.at(-1);
}

/** Follows the references in the page's text, and from there those in the footnotes that they lead to. */
function recordUses(notes: Map<string, Note[]>, references: Reference[]): void {
  const byNote = groupBy(references, ({ inNote }) => inNote);

  function follow(from: Note | undefined, outer: BlockCondition[]): void {
    for (const reference of byNote.get(from) ?? []) {
      const note = targetOf(reference, notes.get(reference.id));
      const use = [...outer, ...reference.conditions];
      if (!note || note.uses.some((known) => impliesConditions(use, known))) continue;
      note.uses = [...note.uses.filter((known) => !impliesConditions(known, use)), use];
      follow(note, use);
    }
  }

  follow(undefined, []);
}

function restrictNote({ rendered, uses }: Note): void {
  if (!rendered) {
    if (uses.every((use) => use.length === 0)) return;
    throw new ContentError(
      'A footnote of a restricted block has lost its id, and so cannot be kept from other readers',
      'Have the site\'s own "li" component, or its plugins, keep the id.',
    );
  }
  const { element, siblings, conditions } = rendered;
  const needed = anyOfConditions(uses);
  if ([needed, ...uses].some((use) => impliesConditions(conditions, use))) return;
  // A footnote with no rendered reference is dropped, since it may belong to a block that a component did not render.
  const [replacement] = uses.length > 0 ? wrapInConditions(needed, [element]) : [];
  siblings[siblings.indexOf(element)] = replacement ?? { type: 'text', value: '' };
}

/**
 * Restricts each footnote to the readers who see a reference to it. Footnotes are moved to the end of the page, where
 * everyone would otherwise see them.
 */
export function restrictFootnotes(nodes: RootContent[], prefix: string): FootnoteConditions {
  const { notes, references } = findFootnotes(nodes, prefix);
  recordUses(notes, references);
  const conditionsById: FootnoteConditions = new Map();
  for (const note of [...notes.values()].flat()) {
    restrictNote(note);
    if (note.uses.length > 0) conditionsById.set(note.id, anyOfConditions(note.uses));
  }
  return conditionsById;
}
