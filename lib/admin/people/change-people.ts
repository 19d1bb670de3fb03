import { z } from 'zod';
import * as input from '../input';
import { operation } from '../operation';
import { named } from '../outcome';
import { assertNotFixedAdmin, findPeople } from './find-people';

export const setStanding = operation({
  clearance: 'admin',
  input: z.object({ emails: input.emails, standing: input.standing }),
  async run({ emails, standing }, { transaction, audit }) {
    if (standing !== 'admin') assertNotFixedAdmin(emails, 'standing');
    const people = await findPeople(transaction, emails);
    await transaction.person.updateMany({ where: { email: { in: emails } }, data: { standing } });
    for (const person of people)
      audit('person.change', person.email, `${person.standing ?? 'allow-list'} → ${standing}`);
    return { message: `Changed ${named(emails)} to ${standing}.` };
  },
});

export const renamePerson = operation({
  clearance: 'admin',
  input: z.object({ email: input.email, name: input.text(200) }),
  async run({ email, name }, { transaction, audit }) {
    await findPeople(transaction, [email], 'email');
    await transaction.person.update({ where: { email }, data: { name } });
    audit('person.change', email, `name: ${name}`);
    return { message: 'Saved the name.' };
  },
});
