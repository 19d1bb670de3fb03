import * as z from 'zod';
import type { Database } from '../../db/client';
import * as input from '../input';
import { operation } from '../operation';
import { describePeople } from '../operation-result';
import { nonEmptyRoles } from './give-roles';
import { findScimRoles } from './scim-roles';

/** A sentence that names the SCIM groups through which these people keep any of the roles, or nothing. */
async function describeKeptRoles(database: Database, emails: string[], roles: string[]): Promise<string> {
  const people = await database.person.findMany({ where: { email: { in: emails } }, select: { id: true } });
  const held = [
    ...(
      await findScimRoles(
        database,
        people.map(({ id }) => id),
      )
    ).values(),
  ].flat();
  const sources = new Set(
    held.filter(({ name }) => roles.includes(name)).map(({ name, group }) => `${name} through the group ${group}`),
  );
  return sources.size > 0 ? ` The directory still gives ${[...sources].join(', ')}.` : '';
}

export const takeRoles = operation({
  requiredAuth: 'admin',
  input: z.object({ emails: input.emails, roles: nonEmptyRoles }),
  async run({ emails, roles }, { transaction, audit }) {
    const where = { person: { email: { in: emails } }, roleName: { in: roles } };
    const held = await transaction.membership.findMany({ where, include: { person: true } });
    const kept = await describeKeptRoles(transaction, emails, roles);
    if (held.length === 0)
      throw new input.InputError(
        'roles',
        `The role ${roles.join(' or ')} was not given to ${describePeople(emails)}.${kept}`,
      );
    await transaction.membership.deleteMany({ where });
    for (const { person, roleName } of held) audit('person.take-role', person.email, roleName);
    return {
      message: `Took ${roles.join(', ')} from ${describePeople([...new Set(held.map(({ person }) => person.email))])}.${kept}`,
    };
  },
});
