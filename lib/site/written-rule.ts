import { distance } from 'fastest-levenshtein';
import type { Place } from '../access/place';
import type { FileRestriction, Target } from '../access/policy';
import { parseRule, type Rule } from '../access/rule';
import { isRecord } from './data-file';
import type { Faults } from './faults';
import { lineOfKey } from './validate';

const HOW_TO_WRITE = 'Write "access: public", "access: members" or a list of roles, such as "access: [hr]".';

const sortedLetters = (word: string): string => [...word].sort().join('');

export function looksLikeAccess(key: string): boolean {
  const word = key.trim().toLowerCase();
  return distance(word, 'access') <= 1 || sortedLetters(word) === sortedLetters('access') || /^ac+es+(:|$)/.test(word);
}

/** The rule among these keys. One that is misspelt or malformed is an error, since it would protect nothing. */
export function ruleIn(keys: unknown, source: { file: string; text: string }, faults: Faults): Rule | undefined {
  if (!isRecord(keys)) return undefined;
  const at = (key: string) => ({ file: source.file, line: lineOfKey(source.text, key) ?? 1 });
  for (const key of Object.keys(keys).filter((key) => key !== 'access' && looksLikeAccess(key))) {
    faults.error(at(key), `"${key}" looks like a mistyped "access", and would restrict nothing`, HOW_TO_WRITE);
  }
  if (!('access' in keys)) return undefined;
  const parsed = parseRule(keys.access);
  if ('rule' in parsed) return parsed.rule;
  faults.error(at('access'), `"access" is not valid: ${parsed.problem}`, HOW_TO_WRITE);
  return undefined;
}

/** The rules in the files of one version. Restrictions go to the whole site's list; `public` stays here. */
export class WrittenRules {
  readonly #opened: NonNullable<Target['opened']> = [];
  readonly #restrictions: Map<string, FileRestriction>;

  constructor(restrictions: Map<string, FileRestriction>) {
    this.#restrictions = restrictions;
  }

  add(place: Place, rule: Rule | undefined, file: string): void {
    if (rule?.kind === 'public') this.#opened.push({ place, file });
    else if (rule) this.#restrictions.set(JSON.stringify([file, place, rule]), { place, rule, file });
  }

  /** A page's own `public` counts only from its own files, though another file may share its place. */
  targetFor(place: Place, ownFiles: readonly string[] = []): Target {
    const opened = this.#opened.filter((mark) =>
      mark.place.endsWith('.md')
        ? ownFiles.includes(mark.file)
        : `/${place}/`.startsWith(`/${mark.place}/`) || mark.place === '',
    );
    return opened.length > 0 ? { place, opened } : { place };
  }
}
