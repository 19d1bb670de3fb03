import { db } from '../../db/client';
import { groupBy } from '../../group-by';
import { adminQuery } from '../actor';
import { writtenEndDate } from '../end-date';
import { heldRoles } from '../people/held-roles';
import { BY_ALLOW_LIST } from './read-people';
import { BYTE_ORDER_MARK, csvLines } from './write-csv';

/** Everyone but the removed, in the form that an import reads. Roles with different end dates get a row each. */
export const exportPeople = adminQuery(async (): Promise<string> => {
  const people = await db().person.findMany({
    where: { status: { not: 'removed' } },
    include: { memberships: true },
    orderBy: { email: 'asc' },
  });
  const rows = people.flatMap(({ email, name, standing, status, memberships }) => {
    const person = [email, name, standing ?? BY_ALLOW_LIST, status];
    const byEnd = [...groupBy(heldRoles(memberships), ({ until }) => (until ? writtenEndDate(until) : ''))];
    if (byEnd.length === 0) return [[...person, '', '']];
    return byEnd.map(([until, held]) => [...person, held.map((role) => role.name).join(', '), until]);
  });
  return BYTE_ORDER_MARK + csvLines([['email', 'name', 'standing', 'status', 'roles', 'until'], ...rows]);
});
