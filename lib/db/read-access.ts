import { type Grant, type Holder, type Policy, policyFrom } from '../access/policy';
import type { Rule } from '../access/rule';
import type { Move } from '../moves/find-moves';
import { type Hold, holdsIn, withHolds } from '../moves/holds';
import type { Manifest } from '../store/manifest';
import type { Database } from './client';
import type { Grant as GrantRow, Rule as RuleRow } from './generated/client';

export interface Access {
  policy: Policy;
  /** The policy as it would be if nothing were held. */
  unheld: Policy;
  holds: Hold[];
  moves: Move[];
  /** When the first of its grants ends. */
  validUntil: number;
}

export function ruleOf({ kind, roles }: Pick<RuleRow, 'kind' | 'roles'>): Rule {
  return kind === 'roles' ? { kind, roles } : { kind };
}

function holderOf({ personId, roleName, linkId }: GrantRow): Holder {
  if (personId) return { kind: 'person', id: personId };
  return roleName ? { kind: 'role', role: roleName } : { kind: 'link', id: linkId ?? '' };
}

function grantOf(row: GrantRow): Grant {
  return { id: row.id, place: row.place, holder: holderOf(row), until: row.until ?? undefined };
}

/** A filter for memberships and grants whose end date has not passed. */
export function inForce() {
  return { OR: [{ until: null }, { until: { gt: new Date() } }] };
}

/** Joins the rules in a build's files with those in the database. An admin's `public` counts only if the config allows. */
export async function readAccess(database: Database, manifest: Manifest, unrecorded: Move[] = []): Promise<Access> {
  const { default: siteDefault, adminsMayPublish } = manifest.site.access;
  const rules = await database.rule.findMany({ where: adminsMayPublish ? {} : { kind: { not: 'public' } } });
  const grants = await database.grant.findMany({ where: inForce(), orderBy: { createdAt: 'asc' } });
  const moves = [...(await database.move.findMany()), ...unrecorded];
  const seenFiles = await database.seenFile.findMany();

  const unheld = policyFrom({
    siteDefault,
    fileRestrictions: manifest.restrictions,
    databaseRules: rules.map((row) => ({ place: row.place, rule: ruleOf(row) })),
    grants: grants.map(grantOf),
  });
  const holds = holdsIn(manifest, unheld, { moves, seenFiles });
  const validUntil = grants.reduce((first, { until }) => Math.min(first, until?.getTime() ?? first), Infinity);
  return { policy: withHolds(unheld, holds), unheld, holds, moves, validUntil };
}
