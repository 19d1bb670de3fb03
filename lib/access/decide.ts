import { isWithin, type Place, placeChain } from './place';
import type { AccessTarget, Grant, PlacedRule, Policy } from './policy';
import { isMember, meetsRule, type Reader } from './reader';

/** One step of the walk from the site down to the target. `allowed` is the answer so far. */
export type Reason = { allowed: boolean } & (
  | { step: 'admin' }
  | { step: 'default'; siteDefault: Policy['siteDefault'] }
  | { step: 'public'; by: PlacedRule; overruled: boolean }
  | { step: 'restriction'; by: PlacedRule; met: boolean }
  | { step: 'grant'; by: Grant }
  /** A manager's grant, which cannot pass the rule that the reader failed at `at`. */
  | { step: 'blocked-grant'; by: Grant; at: Place }
);

export interface Decision {
  allowed: boolean;
  reasons: Reason[];
}

export function holdsGrant(reader: Reader, { grantee }: Grant): boolean {
  if (grantee.kind === 'role') return reader.roles.includes(grantee.role);
  if (grantee.kind === 'person') return grantee.id === reader.personId;
  return reader.shareLinkIds?.includes(grantee.id) ?? false;
}

export function isByManager(by: PlacedRule | Grant): boolean {
  return 'grantee' in by
    ? by.managedPlace !== undefined
    : by.origin.from === 'database' && by.origin.byManager === true;
}

/**
 * Whether a grant can pass an admin's or an author's rule at a place on the way to it. A manager's cannot below the
 * place that they managed. Depths are compared, because a renumbering changes names.
 */
export function canPassRuleAt({ managedPlace }: Pick<Grant, 'managedPlace'>, place: Place | undefined): boolean {
  return (
    managedPlace === undefined || place === undefined || placeChain(place).length <= placeChain(managedPlace).length
  );
}

/** The deepest rule at or above a grant's place that the grant does not override. */
export function ruleThatLimits(
  { rules }: Policy,
  grant: Pick<Grant, 'place' | 'managedPlace'>,
): PlacedRule | undefined {
  return placeChain(grant.place)
    .flatMap((place) => rules.get(place) ?? [])
    .findLast((by) => by.rule.kind !== 'public' && !isByManager(by) && !canPassRuleAt(grant, by.place));
}

export function rulesAtPlace(policy: Policy, target: AccessTarget, place: Place): PlacedRule[] {
  const opened = (target.opened ?? [])
    .filter((mark) => mark.place === place && !policy.withdrawn?.has(mark.file))
    .map(({ file }): PlacedRule => ({ place, rule: { kind: 'public' }, origin: { from: 'file', file } }));
  return [...opened, ...(policy.rules.get(place) ?? [])];
}

/** The one rule that says who may read what. */
export function decide(policy: Policy, reader: Reader, target: AccessTarget): Decision {
  if (reader.accountType === 'admin') return { allowed: true, reasons: [{ step: 'admin', allowed: true }] };

  let allowed = policy.siteDefault === 'public' || isMember(reader);
  let restricted = false;
  // The deepest rule that keeps the reader out and that no manager set.
  let barrier: Place | undefined;
  const reasons: Reason[] = [{ step: 'default', siteDefault: policy.siteDefault, allowed }];

  for (const place of placeChain(target.place)) {
    const rules = rulesAtPlace(policy, target, place);
    restricted ||= rules.some(({ rule }) => rule.kind !== 'public');
    for (const by of rules) {
      if (by.rule.kind === 'public') {
        allowed ||= !restricted;
        reasons.push({ step: 'public', by, overruled: restricted, allowed });
      } else {
        const met = meetsRule(reader, by.rule);
        allowed &&= met;
        if (!met && !isByManager(by)) barrier = place;
        reasons.push({ step: 'restriction', by, met, allowed });
      }
    }
    const held = policy.grants.get(place)?.filter((candidate) => holdsGrant(reader, candidate));
    const grant = held?.find((candidate) => canPassRuleAt(candidate, barrier));
    if (grant) {
      allowed = true;
      barrier = undefined;
      reasons.push({ step: 'grant', by: grant, allowed });
    } else if (held?.[0] && barrier !== undefined) {
      reasons.push({ step: 'blocked-grant', by: held[0], at: barrier, allowed });
    }
  }
  return { allowed, reasons };
}

/**
 * Whether a reader of a page may also have a file that the page borrows from another place. Only the rules and grants
 * that cover the file but not the page count, and never the site's default.
 */
export function mayBorrow(policy: Policy, reader: Reader, file: Place, page: Place): boolean {
  let allowed = true;
  let barrier: Place | undefined;
  for (const place of placeChain(file).filter((above) => !isWithin(page, above))) {
    const failed = (policy.rules.get(place) ?? []).filter(({ rule }) => !meetsRule(reader, rule));
    allowed &&= failed.length === 0;
    if (!failed.every(isByManager)) barrier = place;
    if (policy.grants.get(place)?.some((grant) => holdsGrant(reader, grant) && canPassRuleAt(grant, barrier))) {
      allowed = true;
      barrier = undefined;
    }
  }
  return allowed;
}
