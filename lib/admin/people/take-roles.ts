import { z } from 'zod';
import * as input from '../input';
import { operation } from '../operation';
import { named } from '../outcome';
import { someRoles } from './give-roles';

export const takeRoles = operation({
  clearance: 'admin',
  input: z.object({ emails: input.emails, roles: someRoles }),
  async run({ emails, roles }, { transaction, audit }) {
    const where = { person: { email: { in: emails } }, roleName: { in: roles } };
    const held = await transaction.membership.findMany({ where, include: { person: true } });
    if (held.length === 0)
      throw new input.InputError('roles', `The role ${roles.join(' or ')} was not given to ${named(emails)}.`);
    await transaction.membership.deleteMany({ where });
    for (const { person, roleName } of held) audit('person.take-role', person.email, roleName);
    return { message: `Took ${roles.join(', ')} from ${named([...new Set(held.map(({ person }) => person.email))])}.` };
  },
});
