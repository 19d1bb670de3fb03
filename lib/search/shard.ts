import type { Gate } from '../access/block';
import type { Section } from '../mdx/body';
import { indexTerms } from './words';

export interface IndexedPage {
  url: string;
  title: string;
  /** Words that find the page as its title does, but count for less. */
  keywords: string;
  sections: Section[];
}

/** A page's own entry has the section -1. */
interface ShardHead {
  urls: string[];
  entries: [page: number, section: number, length: number, gates?: Gate[]][];
  /** Sorted, so that the terms with a prefix lie together. */
  terms: string[];
}

export interface Shard extends Omit<ShardHead, 'entries'> {
  /** The entries by column, since a search runs through all of them. */
  pages: Int32Array;
  sections: Int32Array;
  lengths: Int32Array;
  gated: { entry: number; gates: Gate[] }[];
  /** Where the postings of each term start, and one more for the end. */
  starts: Uint32Array;
  /** Each holds an entry's number above its eight bits of weight. */
  postings: Uint32Array;
}

export const IN_TITLE = 0x80;
export const IN_HEADING = 0x40;
export const COUNT = 0x3f;

/** Indexes some pages. It keeps counts and no scores, since a score depends on which pages a reader may read. */
export function encodeShard(pages: readonly IndexedPage[]): Buffer {
  const entries: ShardHead['entries'] = [];
  const postings = new Map<string, number[]>();

  function add(page: number, section: number, label: string, flag: number, text: string, gates?: Gate[]): void {
    const words = indexTerms(text);
    const weights = new Map<string, number>();
    for (const term of words) weights.set(term, Math.min(COUNT, (weights.get(term) ?? 0) + 1));
    for (const term of indexTerms(label)) weights.set(term, (weights.get(term) ?? 0) | flag);
    for (const [term, weight] of weights) {
      const list = postings.get(term);
      if (list) list.push(entries.length * 256 + weight);
      else postings.set(term, [entries.length * 256 + weight]);
    }
    entries.push(gates ? [page, section, words.length, gates] : [page, section, words.length]);
  }

  for (const [page, { title, keywords, sections }] of pages.entries()) {
    add(page, -1, title, IN_TITLE, keywords);
    for (const [section, { heading, text, gates }] of sections.entries())
      add(page, section, heading, IN_HEADING, text, gates);
  }

  const terms = [...postings.keys()].sort();
  const lists = terms.map((term) => postings.get(term) ?? []);
  const starts = [0];
  for (const list of lists) starts.push((starts.at(-1) ?? 0) + list.length);
  const head = Buffer.from(JSON.stringify({ urls: pages.map(({ url }) => url), entries, terms } satisfies ShardHead));
  const numbers = Uint32Array.from([head.length].concat(starts, lists.flat()));
  return Buffer.concat([Buffer.from(numbers.buffer), head]);
}

export function decodeShard(bytes: Uint8Array): Shard {
  const headLength = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const split = bytes.length - headLength;
  const { entries, ...head }: ShardHead = JSON.parse(new TextDecoder().decode(bytes.subarray(split)));
  const numbers = new Uint32Array(Uint8Array.prototype.slice.call(bytes, 4, split).buffer);
  const column = (at: 0 | 1 | 2): Int32Array => new Int32Array(entries.map((entry) => entry[at]));
  return {
    ...head,
    pages: column(0),
    sections: column(1),
    lengths: column(2),
    gated: entries.flatMap(([, , , gates], entry) => (gates ? { entry, gates } : [])),
    starts: numbers.subarray(0, head.terms.length + 1),
    postings: numbers.subarray(head.terms.length + 1),
  };
}
