import { type Place, placeChain } from './place';
import type { AccessTarget, Grantee, Policy } from './policy';

/** A role, person or share link as a single string, so that they can be compared and kept in sets. */
type Claim = string;

export function granteeClaim(grantee: Grantee): Claim {
  return `${grantee.kind} ${grantee.kind === 'role' ? grantee.role : grantee.id}`;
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
