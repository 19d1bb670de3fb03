import { db } from '../../db/client';
import { inForce } from '../../db/read-access';
import { groupBy } from '../../group-by';
import { adminQuery } from '../actor';
import { writtenEndDate } from '../end-date';
import { BY_ALLOW_LIST } from './read-people';
import { BYTE_ORDER_MARK, csvLines } from './write-csv';

/** Everyone but the removed, in the form that an import reads. Roles with different end dates get a row each. */
export const exportPeople = adminQuery(async (): Promise<string> => {
  const people = await db().person.findMany({
    where: { status: { not: 'removed' } },
    include: { memberships: { where: inForce(), orderBy: { roleName: 'asc' } } },
    orderBy: { email: 'asc' },
  });
  const rows = people.flatMap(({ email, name, standing, status, memberships }) => {
    const person = [email, name, standing ?? BY_ALLOW_LIST, status];
    const byEnd = [...groupBy(memberships, ({ until }) => (until ? writtenEndDate(until) : ''))];
    if (byEnd.length === 0) return [[...person, '', '']];
    return byEnd.map(([until, held]) => [...person, held.map(({ roleName }) => roleName).join(', '), until]);
  });
  return BYTE_ORDER_MARK + csvLines([['email', 'name', 'standing', 'status', 'roles', 'until'], ...rows]);
});
