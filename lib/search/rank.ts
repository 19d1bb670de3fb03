import { isOneSlip, nearTerms, positionOf, withPrefix } from './near-terms';
import { COUNT, IN_HEADING, IN_TITLE, type Shard } from './shard';
import { queryTerms } from './words';

/** The index as one reader may see it. Nothing outside it has any part in a score. */
export interface Corpus<Page> {
  shards: readonly Shard[];
  /** For each entry of each shard, its page's place in `pages`, or -1 where the reader may not see it. */
  pageOf: Int32Array[];
  pages: { page: Page; title: string }[];
}

export interface Ranked<Page> {
  page: Page;
  score: number;
  /** The section that matched best, or -1 where only the title did. */
  section: number;
}

export interface Ranking<Page> {
  ranked: Ranked<Page>[];
  /** Whether a term of the index is one that the query matched, for highlighting. */
  matches(term: string): boolean;
}

const MOST_TERMS = 12;
const USUAL_LENGTH = 100;

/** A title in the form in which it is compared with a whole query. */
export function comparableTitle(title: string): string {
  return queryTerms(title).join(' ');
}

/** BM25's curve for the text, and more than it can ever reach for a title or a heading. */
function strength(weight: number, length: number): number {
  const count = weight & COUNT;
  const inText = (count * 2.2) / (count + 1.2 * (0.4 + (0.6 * length) / USUAL_LENGTH));
  return inText + (weight & IN_TITLE ? 5 : 0) + (weight & IN_HEADING ? 2.5 : 0);
}

interface TermScores {
  byEntry: Float32Array[];
  byPage: Float32Array;
  rarity: number;
  near: string[];
}

function scoreTerm<Page>({ shards, pageOf, pages }: Corpus<Page>, term: string): TermScores {
  const byEntry = shards.map(({ lengths }) => new Float32Array(lengths.length));
  const byPage = new Float32Array(pages.length);
  let found = 0;

  function add(at: number, position: number, closeness: number): void {
    const { starts, postings, lengths } = shards[at] as Shard;
    const [scores, owners] = [byEntry[at] as Float32Array, pageOf[at] as Int32Array];
    for (let next = starts[position] ?? 0, end = starts[position + 1] ?? 0; next < end; next += 1) {
      const posting = postings[next] ?? 0;
      const entry = posting >>> 8;
      const page = owners[entry] ?? -1;
      if (page < 0) continue;
      const score = closeness * strength(posting & 255, lengths[entry] ?? 0);
      if (score > (scores[entry] ?? 0)) scores[entry] = score;
      if (byPage[page] === 0) found += 1;
      if (score > (byPage[page] ?? 0)) byPage[page] = score;
    }
  }

  const growsLonger = term.length > 1 || term > '\u0e00';
  for (const [at, shard] of shards.entries()) {
    const [from, to] = withPrefix(shard, term);
    for (let position = from; position < to; position += 1) {
      const { length } = shard.terms[position] ?? '';
      if (length === term.length) add(at, position, 1);
      else if (growsLonger) add(at, position, 0.4 + (0.45 * term.length) / length);
    }
  }
  // A word that the reader's own pages have is taken as meant.
  const near = found === 0 ? nearTerms(shards, term) : [];
  for (const [at, shard] of shards.entries()) {
    for (const position of near.map((other) => positionOf(shard, other))) if (position >= 0) add(at, position, 0.7);
  }
  return { byEntry, byPage, near, rarity: Math.log(1.5 + (pages.length - found + 0.5) / (found + 0.5)) };
}

function bestSections<Page>(
  { shards, pageOf, pages }: Corpus<Page>,
  scored: TermScores[],
  isWanted: Uint8Array,
): { scores: Float32Array; sections: Int32Array } {
  const scores = new Float32Array(pages.length);
  const sections = new Int32Array(pages.length).fill(-1);
  for (const [at, shard] of shards.entries()) {
    const owners = pageOf[at] as Int32Array;
    for (let entry = 0; entry < owners.length; entry += 1) {
      const page = owners[entry] ?? -1;
      if (page < 0 || !isWanted[page]) continue;
      let score = 0;
      for (const { byEntry, rarity } of scored) score += rarity * (byEntry[at]?.[entry] ?? 0);
      if (score <= (scores[page] ?? 0)) continue;
      scores[page] = score;
      sections[page] = shard.sections[entry] ?? -1;
    }
  }
  return { scores, sections };
}

/** The pages that have every word, in no order. Where none has, those that have most of them. */
export function rank<Page>(corpus: Corpus<Page>, query: string, weightOf: (page: Page) => number): Ranking<Page> {
  const terms = [...new Set(queryTerms(query))].slice(0, MOST_TERMS);
  const whole = comparableTitle(query);
  const scored = terms.map((term) => scoreTerm(corpus, term));
  const counts = corpus.pages.map((_, page) => scored.reduce((count, { byPage }) => count + (byPage[page] ? 1 : 0), 0));
  const needed = Math.max(
    counts.reduce((most, count) => Math.max(most, count), 0),
    Math.floor(terms.length / 2) + 1,
  );
  const likeness = corpus.pages.map(({ title }) =>
    whole === '' ? 0 : title === whole ? 1 : whole.length > 2 && isOneSlip(title, whole) ? 0.6 : 0,
  );
  const isWanted = Uint8Array.from(counts, (count, page) => Number(count >= needed || Boolean(likeness[page])));
  const best = bestSections(corpus, scored, isWanted);
  const ceiling = scored.reduce((sum, { rarity }) => sum + rarity * 15, 0);

  const ranked = corpus.pages.flatMap(({ page, title }, at) => {
    if (!isWanted[at]) return [];
    const anywhere = scored.reduce((sum, { byPage, rarity }) => sum + rarity * (byPage[at] ?? 0), 0);
    const score = anywhere + (best.scores[at] ?? 0) + 4 * ceiling * (likeness[at] ?? 0) - title.length / 1000;
    return [{ page, score: score * weightOf(page), section: likeness[at] ? -1 : (best.sections[at] ?? -1) }];
  });
  const near = new Set(scored.flatMap((one) => one.near));
  const matches = (term: string): boolean =>
    near.has(term) ||
    terms.some((typed) => (typed.length > 1 || typed > '\u0e00' ? term.startsWith(typed) : term === typed));
  return { ranked, matches };
}
