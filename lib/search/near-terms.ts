import { distance } from 'fastest-levenshtein';
import type { Shard } from './shard';

function firstAtLeast(terms: readonly string[], wanted: string): number {
  let [low, high] = [0, terms.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((terms[middle] ?? '') < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The positions of a shard's terms that start with these letters. */
export function withPrefix({ terms }: Shard, prefix: string): [from: number, to: number] {
  return [firstAtLeast(terms, prefix), firstAtLeast(terms, `${prefix}\uffff`)];
}

export function positionOf({ terms }: Shard, term: string): number {
  const at = firstAtLeast(terms, term);
  return terms[at] === term ? at : -1;
}

/** Whether one slip of a finger turns one text into the other. Two letters that change places are one slip. */
export function isOneSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at += 1;
  if (a.length !== b.length)
    return a.length > b.length ? a.slice(at + 1) === b.slice(at) : a.slice(at) === b.slice(at + 1);
  return (
    a.slice(at + 1) === b.slice(at + 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2))
  );
}

const vocabularies = new WeakMap<readonly Shard[], Map<number, string[]>>();

function byLength(shards: readonly Shard[]): Map<number, string[]> {
  const known = vocabularies.get(shards);
  if (known) return known;
  const lengths = new Map<number, string[]>();
  for (const term of new Set(shards.flatMap(({ terms }) => terms))) {
    if (!lengths.has(term.length)) lengths.set(term.length, []);
    lengths.get(term.length)?.push(term);
  }
  vocabularies.set(shards, lengths);
  return lengths;
}

/** The terms of the index that a typed one may be a misspelling of. Long words may have two slips. */
export function nearTerms(shards: readonly Shard[], typed: string): string[] {
  if (typed.length < 4 || /^\d+$/.test(typed)) return [];
  const isNear = (term: string): boolean =>
    isOneSlip(typed, term) || (typed.length >= 9 && term[0] === typed[0] && distance(typed, term) <= 2);
  return [-2, -1, 0, 1, 2].flatMap(
    (more) =>
      byLength(shards)
        .get(typed.length + more)
        ?.filter((term) => term !== typed && isNear(term)) ?? [],
  );
}
