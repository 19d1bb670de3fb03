import * as z from 'zod';
import { loadAccount, resolveAccountType } from '../../auth/account';
import { moveEmail } from '../../auth/move-email';
import type { Database } from '../../db/client';
import type { Person } from '../../db/generated/client';
import * as input from '../input';
import { type ChangeContext, operation } from '../operation';
import { assertNotFixedAdmin, findOrCreatePeople } from './find-people';

export async function assertEmailIsFree(database: Database, email: string): Promise<void> {
  if (await database.person.findUnique({ where: { email } }))
    throw new input.InputError('newEmail', `Someone else here already has the email ${email}.`);
}

/**
 * Gives a person another email, and keeps their roles, grants and tokens. Both emails must already be parsed. Throws an
 * `InputError` if either is in `ADMIN_EMAILS`, or if someone else has the new one.
 */
export async function changePersonEmail(
  { transaction, audit }: ChangeContext,
  { email, newEmail }: { email: string; newEmail: string },
): Promise<Person> {
  const [person] = (await findOrCreatePeople(transaction, [email], 'email')) as [Person];
  if (newEmail === email) return person;
  assertNotFixedAdmin([email], 'email');
  assertNotFixedAdmin([newEmail], 'newEmail');
  await assertEmailIsFree(transaction, newEmail);
  const changed = await moveEmail(transaction, person, newEmail);
  audit('person.change', newEmail, `email: ${email} → ${newEmail}`);
  return changed;
}

export const changeEmail = operation({
  requiredAuth: 'admin',
  input: z.object({ email: input.email, newEmail: input.email }),
  async run({ email, newEmail }, change) {
    if (newEmail === email) throw new input.InputError('newEmail', 'That is their email already.');
    const { status } = await changePersonEmail(change, { email, newEmail });
    const shutOut = status === 'active' && !resolveAccountType(await loadAccount(change.transaction, newEmail));
    const warning = shutOut ? ' No allow-list has the new email, so they cannot sign in until you add them.' : '';
    return { message: `Changed ${email} to ${newEmail}.${warning}` };
  },
});
