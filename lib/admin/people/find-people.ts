import { loadAccount, resolveAccountType } from '../../auth/account';
import type { Database } from '../../db/client';
import type { Person } from '../../db/generated/client';
import { environment } from '../../settings/environment';
import { InputError } from '../input';
import type { ChangeContext } from '../operation';

/**
 * Finds people by email, and throws for an unknown one. Someone who is only on the allow-list gets a row, so that there
 * is something to update.
 */
export async function findOrCreatePeople(database: Database, emails: string[], field = 'emails'): Promise<Person[]> {
  const people = await database.person.findMany({ where: { email: { in: emails } }, orderBy: { email: 'asc' } });
  const known = new Set(people.map(({ email }) => email));
  for (const email of emails.filter((candidate) => !known.has(candidate))) {
    if (!resolveAccountType(await loadAccount(database, email))) {
      throw new InputError(field, `Nobody here has the email ${email}. Add them first.`);
    }
    people.push(await database.person.create({ data: { email } }));
  }
  return people;
}

/**
 * Finds or creates the person who receives a grant. An unknown email becomes a guest, unless the allow-list makes it a
 * member.
 */
export async function findOrCreateGrantee({ transaction, audit }: ChangeContext, email: string): Promise<Person> {
  const account = await loadAccount(transaction, email);
  if (account.status && account.status !== 'active') {
    throw new InputError('email', `${email} is ${account.status}. Restore them first.`);
  }
  const guest = resolveAccountType(account) ? {} : ({ standing: 'guest' } as const);
  if (guest.standing) audit('person.add', email, 'guest');
  return transaction.person.upsert({ where: { email }, create: { email, ...guest }, update: guest });
}

export function assertNotFixedAdmin(emails: string[], field = 'emails'): void {
  const fixed = emails.find((email) => environment().ADMIN_EMAILS.includes(email));
  if (fixed)
    throw new InputError(field, `${fixed} is an admin through ADMIN_EMAILS. Take the email out of that setting first.`);
}
