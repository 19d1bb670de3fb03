import { type Place, placeChain } from './place';
import type { AccessTarget, Grantee, Policy } from './policy';
import type { Reader } from './reader';

/** A role, person or share link as a single string, so that they can be compared and kept in sets. */
export type Claim = string;

export function granteeClaim(grantee: Grantee): Claim {
  return `${grantee.kind} ${grantee.kind === 'role' ? grantee.role : grantee.id}`;
}

/**
 * The claims that the rules and grants of one place mention. A decision depends only on the reader's account type and
 * on these claims, for each place from the site down.
 */
export function claimsAtPlace({ rules, grants }: Policy, place: Place): Claim[] {
  const claims: Claim[] = [];
  for (const { rule } of rules.get(place) ?? [])
    for (const role of rule.kind === 'roles' ? rule.roles : []) claims.push(granteeClaim({ kind: 'role', role }));
  for (const { grantee } of grants.get(place) ?? []) claims.push(granteeClaim(grantee));
  return claims;
}

/**
 * A copy of the reader with only the given claims. Having a claim never takes access away, so the copy can never read
 * more than the original.
 */
export function narrowReader(
  { accountType, roles, personId, shareLinkIds = [] }: Reader,
  claims: ReadonlySet<Claim>,
): Reader {
  return {
    accountType,
    roles: roles.filter((role) => claims.has(granteeClaim({ kind: 'role', role }))).sort(),
    personId: personId && claims.has(granteeClaim({ kind: 'person', id: personId })) ? personId : undefined,
    shareLinkIds: shareLinkIds.filter((id) => claims.has(granteeClaim({ kind: 'link', id }))).sort(),
  };
}

/**
 * The nearest place at or above a target that has a rule or a grant, or else the site. Every reader gets the same
 * decision for it as for the target, unless the target has `public` marks, in which case none is returned.
 */
export function governingPlace({ rules, grants }: Policy, { place, opened }: AccessTarget): Place | undefined {
  return opened?.length
    ? undefined
    : placeChain(place).findLast((above) => !above || rules.has(above) || grants.has(above));
}
