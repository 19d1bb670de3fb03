import { chainTo, type Place } from './place';
import type { Holder, Policy, Target } from './policy';
import type { Reader } from './reader';

/** A role, person or share link, as one word. */
export type Claim = string;

export function claimOf(holder: Holder): Claim {
  return `${holder.kind} ${holder.kind === 'role' ? holder.role : holder.id}`;
}

/** What the rules and grants of one place ask about. Those of a chain, and a reader's standing, are all that count. */
export function claimsAt({ rules, grants }: Policy, place: Place): Claim[] {
  const claims: Claim[] = [];
  for (const { rule } of rules.get(place) ?? [])
    for (const role of rule.kind === 'roles' ? rule.roles : []) claims.push(claimOf({ kind: 'role', role }));
  for (const { holder } of grants.get(place) ?? []) claims.push(claimOf(holder));
  return claims;
}

/** A reader with only these of their claims. No rule punishes a claim, so this one can never read more. */
export function narrowed({ standing, roles, personId, shareLinkIds = [] }: Reader, claims: ReadonlySet<Claim>): Reader {
  return {
    standing,
    roles: roles.filter((role) => claims.has(claimOf({ kind: 'role', role }))).sort(),
    personId: personId && claims.has(claimOf({ kind: 'person', id: personId })) ? personId : undefined,
    shareLinkIds: shareLinkIds.filter((id) => claims.has(claimOf({ kind: 'link', id }))).sort(),
  };
}

/** The nearest place, from a target up, that has a rule or a grant. Every reader gets the same answer for both. */
export function governingPlace({ rules, grants }: Policy, { place, opened }: Target): Place | undefined {
  return opened?.length
    ? undefined
    : chainTo(place).findLast((above) => !above || rules.has(above) || grants.has(above));
}
