import { z } from 'zod';
import type { Person } from '../../db/generated/client';
import { untilPhrase } from '../end-date';
import * as input from '../input';
import { type Change, operation } from '../operation';
import { named } from '../outcome';
import { ensureRoles } from '../roles/ensure-roles';
import { findPeople } from './find-people';

export async function writeMemberships(
  change: Change,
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

export const someRoles = input.roles.refine((roles) => roles.length > 0, 'Enter a role.');

export const giveRoles = operation({
  clearance: 'admin',
  input: z.object({ emails: input.emails, roles: someRoles, until: input.until }),
  async run({ emails, roles, until }, change) {
    const people = await findPeople(change.transaction, emails);
    const removed = people.find(({ status }) => status === 'removed');
    if (removed) throw new input.InputError('emails', `${removed.email} is removed. Restore them first.`);
    await writeMemberships(change, people, roles, until);
    return { message: `Gave ${roles.join(', ')} to ${named(emails)}${untilPhrase(until)}.` };
  },
});
