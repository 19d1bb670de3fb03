import { granteeClaim } from '../../access/claims';
import { canPassRuleAt, isByManager } from '../../access/decide';
import { bareName, type Place, placeChain } from '../../access/place';
import type { Grant, PlacedRule, Policy } from '../../access/policy';
import type { Rule } from '../../access/rule';
import type { PlaceLookup } from '../../model/place-lookup';

function implies(rule: Rule, other: Rule): boolean {
  if (rule.kind !== 'roles' || other.kind !== 'roles') return rule.kind === other.kind;
  return rule.roles.every((role) => other.roles.includes(role));
}

export function databaseRestrictionsOn({ rules }: Policy, place: Place): PlacedRule[] {
  return placeChain(place)
    .flatMap((above) => rules.get(above) ?? [])
    .filter(({ origin, rule }) => origin.from === 'database' && rule.kind !== 'public');
}

/** The grants that can override a rule at `top`, on the way down to `place`. */
export function grantsBetween({ grants }: Policy, top: Place, place: Place): Grant[] {
  const chain = placeChain(place);
  return chain.slice(chain.indexOf(top)).flatMap((step) => grants.get(step) ?? []);
}

function grantsPast(policy: Policy, rule: PlacedRule, place: Place): Grant[] {
  return grantsBetween(policy, rule.place, place).filter(
    (grant) => isByManager(rule) || canPassRuleAt(grant, rule.place),
  );
}

/** Whether `granted` is `to` itself, or a folder that was renumbered as a whole, after a move that changed only numbers. */
function followedRenumbering(granted: Place, from: Place, to: Place, places: PlaceLookup): boolean {
  const old = placeChain(from)[placeChain(granted).length - 1] ?? from;
  return bareName(from) === bareName(to) && (granted === to || !places.has(old));
}

/**
 * The database restrictions on `from` that someone could bypass at `to`, because an equivalent rule is missing there or
 * a new grant overrides it.
 */
export function findLostRules(policy: Policy, from: Place, to: Place, places: PlaceLookup): PlacedRule[] {
  return databaseRestrictionsOn(policy, from).filter((old) => {
    // A manager can clear their own rule, so it never stands in for an admin's.
    const match = placeChain(to)
      .flatMap((place) => policy.rules.get(place) ?? [])
      .findLast((now) => implies(now.rule, old.rule) && (isByManager(old) || !isByManager(now)));
    if (match === undefined) return true;
    const couldBefore = new Set(grantsPast(policy, old, from).map(({ grantee }) => granteeClaim(grantee)));
    // A grant follows its file through a change of number, so it gives no new access to that file.
    const isNew = (grant: Grant): boolean =>
      !couldBefore.has(granteeClaim(grant.grantee)) && !followedRenumbering(grant.place, from, to, places);
    return grantsPast(policy, match, to).some(isNew);
  });
}
