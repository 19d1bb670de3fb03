import { accountOf, standingOf } from '../../auth/admission';
import type { Database } from '../../db/client';
import type { Person } from '../../db/generated/client';
import { environment } from '../../settings/environment';
import { InputError } from '../input';
import type { Change } from '../operation';

/** The people at these addresses. One whom only the allow-list knows gets a row, so that there is something to change. */
export async function findPeople(database: Database, emails: string[], field = 'emails'): Promise<Person[]> {
  const people = await database.person.findMany({ where: { email: { in: emails } }, orderBy: { email: 'asc' } });
  const known = new Set(people.map(({ email }) => email));
  for (const email of emails.filter((address) => !known.has(address))) {
    if (!standingOf(await accountOf(database, email))) {
      throw new InputError(field, `Nobody here has the address ${email}. Add them first.`);
    }
    people.push(await database.person.create({ data: { email } }));
  }
  return people;
}

/** The person to grant something to. An unknown address becomes a guest, unless it is allowed in as a member. */
export async function personOrGuest({ transaction, audit }: Change, email: string): Promise<Person> {
  const account = await accountOf(transaction, email);
  if (account.status && account.status !== 'active') {
    throw new InputError('email', `${email} is ${account.status}. Restore them first.`);
  }
  const guest = standingOf(account) ? {} : ({ standing: 'guest' } as const);
  if (guest.standing) audit('person.add', email, 'guest');
  return transaction.person.upsert({ where: { email }, create: { email, ...guest }, update: guest });
}

export function assertNotFixedAdmin(emails: string[], field = 'emails'): void {
  const fixed = emails.find((email) => environment().ADMIN_EMAILS.includes(email));
  if (fixed)
    throw new InputError(
      field,
      `${fixed} is an admin through ADMIN_EMAILS. Take the address out of that setting first.`,
    );
}
