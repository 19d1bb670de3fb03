import type { Place } from '../../access/place';
import { currentAccess } from '../../auth/current-access';
import { db } from '../../db/client';
import { inForce } from '../../db/read-access';
import { groupBy } from '../../group-by';
import { placesOf } from '../../places/place-list';
import { currentStore } from '../../store/open';
import { adminQuery } from '../actor';
import { originName } from '../content/explain';
import { untilPhrase } from '../end-date';

export interface ListedRole {
  name: string;
  description: string;
  /** False for a name that only rules know. */
  exists: boolean;
  holders: number;
  domains: string[];
  groups: string[];
  opens: { place: Place; how: string }[];
  /** A rule or a block asks for it, and nobody could have it. */
  unheld: boolean;
}

async function usesOfRoles(): Promise<{ role: string; place: Place; how: string; needed: boolean }[]> {
  const { policy } = await currentAccess();
  const places = placesOf(currentStore().manifest);
  return [
    ...[...policy.rules.values()]
      .flat()
      .flatMap(({ place, rule, origin }) =>
        rule.kind === 'roles'
          ? rule.roles.map((role) => ({ role, place, how: `Rule ${originName(origin)}`, needed: true }))
          : [],
      ),
    ...[...policy.grants.values()]
      .flat()
      .flatMap(({ place, holder, until }) =>
        holder.kind === 'role' ? [{ role: holder.role, place, how: `Grant${untilPhrase(until)}`, needed: false }] : [],
      ),
    ...currentStore().manifest.pages.flatMap(({ place, blockRoles }) =>
      blockRoles.map((role) => ({ role, place, how: 'A block in the page', needed: true })),
    ),
  ].filter(({ place }) => places.has(place));
}

/** Every role that the database has or a rule names. */
export const listRoles = adminQuery(async (): Promise<ListedRole[]> => {
  const [rows, counts, uses] = await Promise.all([
    db().role.findMany({ include: { domains: true, groups: true } }),
    db().membership.groupBy({ by: 'roleName', where: { ...inForce(), person: { status: 'active' } }, _count: true }),
    usesOfRoles(),
  ]);
  const stored = new Map(rows.map((row) => [row.name, row]));
  const holdersOf = new Map(counts.map(({ roleName, _count }) => [roleName, _count]));
  const usesOf = groupBy(uses, ({ role }) => role);

  return [...new Set([...stored.keys(), ...usesOf.keys()])].sort().map((name) => {
    const { description = '', domains = [], groups = [] } = stored.get(name) ?? {};
    const used = usesOf.get(name) ?? [];
    const holders = holdersOf.get(name) ?? 0;
    return {
      name,
      description,
      holders,
      exists: stored.has(name),
      domains: domains.map(({ domainName }) => domainName),
      groups: groups.map(({ groupName }) => groupName),
      opens: [...new Map(used.map(({ place, how }) => [`${place} ${how}`, { place, how }])).values()],
      unheld: holders + domains.length + groups.length === 0 && used.some(({ needed }) => needed),
    };
  });
});

/** The names to suggest in a form. */
export const roleNames = adminQuery(async (): Promise<string[]> => {
  const { restrictions, pages } = currentStore().manifest;
  const stored = await db().role.findMany({ select: { name: true } });
  const inRules = restrictions.flatMap(({ rule }) => (rule.kind === 'roles' ? rule.roles : []));
  return [
    ...new Set([...stored.map(({ name }) => name), ...inRules, ...pages.flatMap(({ blockRoles }) => blockRoles)]),
  ].sort();
});
