import { decide } from '../access/decide';
import { chainTo } from '../access/place';
import type { Target } from '../access/policy';
import { VISITOR } from '../access/reader';
import { describeRule } from '../access/rule';
import type { Reading } from './reading';

/** The roles that a page's rules ask for, one entry for each rule, such as `['hr', 'board or legal']`. */
export function rolesAskedFor({ visit }: Reading, { place }: Target): string[] {
  const rules = chainTo(place).flatMap((above) => visit.policy.rules.get(above) ?? []);
  return [...new Set(rules.filter(({ rule }) => rule.kind === 'roles').map(({ rule }) => describeRule(rule)))];
}

export function isPublic({ visit }: Reading, target: Target): boolean {
  return decide(visit.policy, VISITOR, target).allowed;
}
