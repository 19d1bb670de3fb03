import { holdsAnyRole, isMember, type Reader } from './reader';
import type { Rule } from './rule';

/** One `<Restricted>` block on the way to some content. Its fallback is for those who fail the rule. */
export interface Gate {
  rule: Rule;
  fallback?: true;
}

export function meetsBlockRule(reader: Reader, rule: Rule): boolean {
  if (rule.kind === 'public' || reader.standing === 'admin') return true;
  return rule.kind === 'members' ? isMember(reader) : holdsAnyRole(reader, rule.roles);
}

/** Whether a reader of the page is shown what lies behind these nested blocks. */
export function passesGates(reader: Reader, gates: readonly Gate[] = []): boolean {
  return gates.every(({ rule, fallback = false }) => meetsBlockRule(reader, rule) !== fallback);
}
