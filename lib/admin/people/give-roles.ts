import * as z from 'zod';
import type { Person } from '../../db/generated/client';
import { untilPhrase } from '../end-date';
import * as input from '../input';
import { type ChangeContext, operation } from '../operation';
import { describePeople } from '../operation-result';
import { ensureRoles } from '../roles/ensure-roles';
import { findOrCreatePeople } from './find-people';

export async function writeMemberships(
  change: ChangeContext,
  people: Person[],
  roles: string[],
  until: Date | null,
): Promise<void> {
  if (roles.length === 0) return;
  await ensureRoles(change, roles);
  const { membership } = change.transaction;
  await membership.deleteMany({ where: { personId: { in: people.map(({ id }) => id) }, roleName: { in: roles } } });
  await membership.createMany({
    data: people.flatMap(({ id }) => roles.map((roleName) => ({ personId: id, roleName, until }))),
  });
  for (const { email } of people) change.audit('person.give-role', email, roles.join(', ') + untilPhrase(until));
}

export const nonEmptyRoles = input.roles.refine((roles) => roles.length > 0, 'Enter a role.');

export const giveRoles = operation({
  requiredAuth: 'admin',
  input: z.object({ emails: input.emails, roles: nonEmptyRoles, until: input.until }),
  async run({ emails, roles, until }, change) {
    const people = await findOrCreatePeople(change.transaction, emails);
    const removed = people.find(({ status }) => status === 'removed');
    if (removed) throw new input.InputError('emails', `${removed.email} is removed. Restore them first.`);
    await writeMemberships(change, people, roles, until);
    return { message: `Gave ${roles.join(', ')} to ${describePeople(emails)}${untilPhrase(until)}.` };
  },
});
