import * as z from 'zod';
import * as input from '../input';
import { operation } from '../operation';
import { describePeople } from '../operation-result';
import { assertNotFixedAdmin, findOrCreatePeople } from './find-people';

export const setStanding = operation({
  requiredAuth: 'admin',
  input: z.object({ emails: input.emails, standing: input.accountType }),
  async run({ emails, standing }, { transaction, audit }) {
    if (standing !== 'admin') assertNotFixedAdmin(emails, 'standing');
    const people = await findOrCreatePeople(transaction, emails);
    await transaction.person.updateMany({ where: { email: { in: emails } }, data: { standing } });
    for (const person of people)
      audit('person.change', person.email, `${person.standing ?? 'allow-list'} → ${standing}`);
    return { message: `Changed ${describePeople(emails)} to ${standing}.` };
  },
});

export const renamePerson = operation({
  requiredAuth: 'admin',
  input: z.object({ email: input.email, name: input.text(200) }),
  async run({ email, name }, { transaction, audit }) {
    await findOrCreatePeople(transaction, [email], 'email');
    await transaction.person.update({ where: { email }, data: { name } });
    audit('person.change', email, `name: ${name}`);
    return { message: 'Saved the name.' };
  },
});
