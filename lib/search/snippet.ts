import { indexTerms } from './words';

const LENGTH = 170;
const BEFORE = 50;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}ー]/u;

type Matches = (term: string) => boolean;

/** The words of a text that a query matched, as they are written, with where each starts. */
export function* matchedWords(text: string, matches: Matches): Generator<{ word: string; at: number }> {
  for (const { 0: word, index } of text.matchAll(/[\p{L}\p{N}][\p{L}\p{N}\p{M}_]*/gu)) {
    if (!UNSPACED.test(word)) {
      if (indexTerms(word).some(matches)) yield { word, at: index };
      continue;
    }
    for (let at = 0; at < word.length; at += 1) {
      const pair = word.slice(at, at + 2);
      if (matches(indexTerms(pair)[0] ?? '')) yield { word: pair, at: index + at };
    }
  }
}

/** A few lines of a text around its first match. */
export function snippetOf(text: string, matches: Matches): string {
  const [first] = matchedWords(text, matches);
  const at = first?.at ?? 0;
  const space = text.indexOf(' ', at - BEFORE) + 1;
  const start = at <= BEFORE ? 0 : space > 0 && space <= at ? space : at - BEFORE;
  const shown = text.slice(start, start + LENGTH);
  const isCut = start + LENGTH < text.length;
  return `${start > 0 ? '…' : ''}${isCut ? `${shown.replace(/ \S{0,20}$/, '')}…` : shown}`.toWellFormed();
}
