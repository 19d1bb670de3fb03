import { decide } from '../../access/decide';
import { chainTo, type Place } from '../../access/place';
import type { Origin, Policy, Target } from '../../access/policy';
import { VISITOR } from '../../access/reader';
import { describeRule } from '../../access/rule';

export interface Audience {
  kind: 'public' | 'members' | 'roles' | 'held';
  /** Such as `Members` or `hr, and board`. Grants come on top. */
  label: string;
  /** The nearest rule that shapes it. With none, it is the site's default. */
  source?: { place: Place; from: Origin['from'] };
  /** Grants here and above. */
  grants: number;
}

/** Puts in words who the rules let in, by asking the rule itself about a visitor. */
export function audienceOf(policy: Policy, target: Target): Audience {
  const { allowed, reasons } = decide(policy, VISITOR, target);
  const rules = reasons.flatMap((reason) =>
    reason.step === 'restriction' || (reason.step === 'public' && !reason.overruled) ? reason.by : [],
  );
  const last = rules.at(-1);
  const shared = {
    source: last && { place: last.place, from: last.origin.from },
    grants: chainTo(target.place).reduce((count, place) => count + (policy.grants.get(place)?.length ?? 0), 0),
  };
  if (allowed) return { ...shared, kind: 'public', label: 'Public' };
  const needs = new Set(rules.filter(({ rule }) => rule.kind === 'roles').map(({ rule }) => describeRule(rule)));
  const label = rules.some(({ rule }) => rule.kind === 'roles' && rule.roles.length === 0)
    ? 'Admins only'
    : [...needs].join(', and ') || 'Members';
  return { ...shared, label, kind: last?.origin.from === 'hold' ? 'held' : needs.size > 0 ? 'roles' : 'members' };
}
