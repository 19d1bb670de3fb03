const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}_]*/gu;
const UNSPACED = /([\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Thai}ー]+)/u;
const PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu;
const PLAIN = /^[A-Z]?[a-z]+$/;
const LONGEST = 40;

/** Lower case and without accents. Marks that are no accents, as in Japanese or Hindi, stay. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ß', 'ss');
}

/** Scripts that put no space between words are indexed by pairs of characters. */
function pairsOf(run: string, withLast: boolean): string[] {
  const chars = [...run];
  const pairs = chars.slice(1).map((char, at) => chars[at] + char);
  return withLast || pairs.length === 0 ? [...pairs, chars.at(-1) ?? ''] : pairs;
}

function termsOf(text: string, forIndex: boolean): string[] {
  const terms: string[] = [];
  for (const word of text.match(WORD) ?? []) {
    if (PLAIN.test(word)) {
      terms.push(word.toLowerCase().slice(0, LONGEST));
      continue;
    }
    for (const [at, piece] of word.split(UNSPACED).entries()) {
      if (at % 2 === 1) terms.push(...pairsOf(fold(piece), forIndex));
      else if (piece) {
        const parts = forIndex ? (piece.match(PART) ?? []) : [];
        terms.push(
          ...[piece.replaceAll('_', ''), ...(parts.length > 1 ? parts : [])].map((term) =>
            fold(term).slice(0, LONGEST),
          ),
        );
      }
    }
  }
  return terms.filter(Boolean);
}

/** The terms under which a text is found. An identifier such as `useBaseUrl` is found whole and by its parts. */
export function indexTerms(text: string): string[] {
  return termsOf(text, true);
}

export function queryTerms(text: string): string[] {
  return termsOf(text, false);
}
