import type { Place } from '../../access/place';
import type { Rule } from '../../access/rule';
import { db } from '../../db/client';
import type { Prisma } from '../../db/generated/client';
import { inForce, ruleOf } from '../../db/read-access';
import { adminQuery } from '../actor';

export interface ListedGrant {
  id: string;
  place: Place;
  email?: string;
  personId?: string;
  role?: string;
  until: Date | null;
}

/** Grants to people and roles that are in force. Share links have a list of their own. */
export async function grantsWhere(where: Prisma.GrantWhereInput): Promise<ListedGrant[]> {
  const rows = await db().grant.findMany({
    where: { ...where, linkId: null, ...inForce() },
    include: { person: true },
    orderBy: [{ place: 'asc' }, { createdAt: 'asc' }],
  });
  return rows.map(({ id, place, until, person, roleName }) => ({
    id,
    place,
    until,
    ...(person ? { email: person.email, personId: person.id } : { role: roleName ?? '' }),
  }));
}

export const listGrants = adminQuery(() => grantsWhere({}));

export const listRules = adminQuery(async (): Promise<{ place: Place; rule: Rule }[]> => {
  const rows = await db().rule.findMany({ orderBy: { place: 'asc' } });
  return rows.map((row) => ({ place: row.place, rule: ruleOf(row) }));
});
