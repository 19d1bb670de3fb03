import { z } from 'zod';
import { parseMailbox } from '../../auth/address';
import { invitationMail } from '../../mail/messages';
import * as input from '../input';
import { operation } from '../operation';
import { named } from '../outcome';
import { assertNotFixedAdmin } from './find-people';
import { writeMemberships } from './give-roles';

const MOST_AT_ONCE = 50;

/** Addresses as people paste them: split by commas, semicolons, lines or spaces, each with or without a name. */
const mailboxes = input.text(10_000).transform((typed, context) => {
  const parts = (typed.match(/(?:"[^"]*"|[^,;\n])+/g) ?? []).flatMap((part) =>
    part.includes('<') ? part : part.split(/\s+/),
  );
  const found = parts
    .filter((part) => part.trim())
    .map((part) => {
      const mailbox = parseMailbox(part);
      if (!mailbox) context.addIssue(input.notAnAddress(part.trim()));
      return mailbox ?? { email: '', name: '' };
    });
  if (found.length === 0) context.addIssue('Enter an email address.');
  if (found.length > MOST_AT_ONCE) context.addIssue(`Add up to ${MOST_AT_ONCE} people here, or import a file.`);
  return [...new Map(found.map((mailbox) => [mailbox.email, mailbox])).values()];
});

/** Lets people sign in, also if they were suspended or removed. */
export const addPeople = operation({
  clearance: 'admin',
  input: z.object({
    addresses: mailboxes,
    standing: input.optional(input.standing),
    roles: input.roles,
    until: input.until,
    invite: input.flag,
  }),
  async run({ addresses, roles, until, invite, ...asked }, change) {
    const { transaction, audit, mail, by } = change;
    const emails = addresses.map(({ email }) => email);
    if (asked.standing === 'guest') assertNotFixedAdmin(emails, 'addresses');
    const people = [];
    for (const { email, name } of addresses) {
      const known = await transaction.person.findUnique({ where: { email } });
      // The form always names a standing, and a pasted list must not demote an admin who happens to be in it.
      const staysAdmin =
        known?.standing === 'admin' &&
        known.status === 'active' &&
        !(asked.standing && change.actor.via === 'command-line');
      const standing = staysAdmin ? 'admin' : (asked.standing ?? 'member');
      const data = { standing, status: 'active', ...(name && { name: name.slice(0, 200) }) } as const;
      people.push(await transaction.person.upsert({ where: { email }, create: { email, ...data }, update: data }));
      audit(known && known.status !== 'active' ? 'person.restore' : 'person.add', email, standing);
      if (invite) mail(invitationMail(email, change.actor.via === 'command-line' ? 'An admin' : by));
    }
    await writeMemberships(change, people, roles, until);
    const standing =
      people.length === 1 ? ` as ${people[0]?.standing === 'admin' ? 'an' : 'a'} ${people[0]?.standing}` : '';
    return {
      message: `${named(emails)} can sign in${standing}${roles.length > 0 ? `, with ${roles.join(', ')}` : ''}.`,
    };
  },
});
