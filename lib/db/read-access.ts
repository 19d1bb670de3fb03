import type { Place } from '../access/place';
import { type Grant, type Holder, type Policy, policyFrom } from '../access/policy';
import type { Rule } from '../access/rule';
import type { Manifest } from '../store/manifest';
import type { Database } from './client';
import type { Grant as GrantRow, Rule as RuleRow } from './generated/client';

/** The database's part of a policy. */
export interface StoredAccess {
  rules: { place: Place; rule: Rule }[];
  grants: Grant[];
}

export function ruleOf({ kind, roles }: Pick<RuleRow, 'kind' | 'roles'>): Rule {
  return kind === 'roles' ? { kind, roles } : { kind };
}

function holderOf({ personId, roleName, linkId }: GrantRow): Holder {
  if (personId) return { kind: 'person', id: personId };
  return roleName ? { kind: 'role', role: roleName } : { kind: 'link', id: linkId ?? '' };
}

/** A filter for memberships and grants whose end date has not passed. */
export function inForce() {
  return { OR: [{ until: null }, { until: { gt: new Date() } }] };
}

export async function readAccess(database: Database): Promise<StoredAccess> {
  const rules = await database.rule.findMany();
  const grants = await database.grant.findMany({ where: inForce(), orderBy: { createdAt: 'asc' } });
  return {
    rules: rules.map((row) => ({ place: row.place, rule: ruleOf(row) })),
    grants: grants.map((row) => ({
      id: row.id,
      place: row.place,
      holder: holderOf(row),
      until: row.until ?? undefined,
    })),
  };
}

/** An admin's `public` counts only while the config allows it. */
export function policyOf({ site, restrictions }: Manifest, { rules, grants }: StoredAccess): Policy {
  return policyFrom({
    siteDefault: site.access.default,
    fileRestrictions: restrictions,
    databaseRules: rules.filter(({ rule }) => rule.kind !== 'public' || site.access.adminsMayPublish),
    grants,
  });
}
