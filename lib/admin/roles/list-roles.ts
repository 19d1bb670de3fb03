import type { Place } from '../../access/place';
import { SCIM_ROLES_SQL } from '../../auth/account';
import { db } from '../../db/client';
import { getPlaceIndex } from '../../model/place-index';
import { currentAccess } from '../../policy/current-access';
import { currentStore } from '../../store/open';
import { groupBy } from '../../util/group-by';
import { adminQuery } from '../actor';
import { describeOrigin } from '../content/explain';
import { untilPhrase } from '../end-date';

export interface ListedRole {
  name: string;
  description: string;
  /** False if the role is named in a rule or block but has no database row. */
  exists: boolean;
  assigneeCount: number;
  domains: string[];
  groups: string[];
  opens: { place: Place; how: string }[];
  /** A rule or block requires the role, but no person, domain or group has it. */
  unheld: boolean;
}

async function findRoleUses(): Promise<{ role: string; place: Place; how: string; needed: boolean }[]> {
  const { policy } = await currentAccess();
  const places = getPlaceIndex(currentStore().manifest);
  return [
    ...[...policy.rules.values()]
      .flat()
      .flatMap(({ place, rule, origin }) =>
        rule.kind === 'roles'
          ? rule.roles.map((role) => ({ role, place, how: `Rule ${describeOrigin(origin)}`, needed: true }))
          : [],
      ),
    ...[...policy.grants.values()].flat().flatMap(({ place, grantee, until, manages }) =>
      grantee.kind === 'role'
        ? [
            {
              role: grantee.role,
              place,
              how: `${manages ? 'Manages it' : 'Grant'}${untilPhrase(until)}`,
              needed: false,
            },
          ]
        : [],
    ),
    ...currentStore().manifest.pages.flatMap(({ place, blockRoles }) =>
      blockRoles.map((role) => ({ role, place, how: 'A block in the page', needed: true })),
    ),
  ].filter(({ place }) => places.has(place));
}

/** Counts the active people who were given each role or have it from a SCIM group. */
function countAssignees(): Promise<{ roleName: string; count: number }[]> {
  return db().$queryRaw`
    SELECT held."roleName", count(*)::int AS count
    FROM (SELECT "personId", "roleName" FROM "Membership" WHERE until IS NULL OR until > ${new Date()}
          UNION SELECT "personId", "roleName" FROM ${SCIM_ROLES_SQL} sr) held
    JOIN "Person" p ON p.id = held."personId" AND p.status = 'active' GROUP BY 1`;
}

/** Every role that the database has or a rule names. */
export const listRoles = adminQuery(async (): Promise<ListedRole[]> => {
  const [rows, counts, uses] = await Promise.all([
    db().role.findMany({ include: { domains: true, groups: true } }),
    countAssignees(),
    findRoleUses(),
  ]);
  const stored = new Map(rows.map((row) => [row.name, row]));
  const assigneeCounts = new Map(counts.map(({ roleName, count }) => [roleName, count]));
  const usesOf = groupBy(uses, ({ role }) => role);

  return [...new Set([...stored.keys(), ...usesOf.keys()])].sort().map((name) => {
    const { description = '', domains = [], groups = [] } = stored.get(name) ?? {};
    const used = usesOf.get(name) ?? [];
    const assigneeCount = assigneeCounts.get(name) ?? 0;
    return {
      name,
      description,
      assigneeCount,
      exists: stored.has(name),
      domains: domains.map(({ domainName }) => domainName),
      groups: groups.map(({ groupName }) => groupName),
      opens: [...new Map(used.map(({ place, how }) => [`${place} ${how}`, { place, how }])).values()],
      unheld: assigneeCount + domains.length + groups.length === 0 && used.some(({ needed }) => needed),
    };
  });
});

/** The names to suggest in a form. */
export const listRoleNames = adminQuery(async (): Promise<string[]> => {
  const { restrictions, pages } = currentStore().manifest;
  const stored = await db().role.findMany({ select: { name: true } });
  const inRules = restrictions.flatMap(({ rule }) => (rule.kind === 'roles' ? rule.roles : []));
  return [
    ...new Set([...stored.map(({ name }) => name), ...inRules, ...pages.flatMap(({ blockRoles }) => blockRoles)]),
  ].sort();
});
