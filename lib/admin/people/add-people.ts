import * as z from 'zod';
import type { Person, Standing } from '../../db/generated/client';
import { invitationMail } from '../../mail/messages';
import { parseMailbox } from '../../util/email';
import * as input from '../input';
import { operation } from '../operation';
import { describePeople } from '../operation-result';
import { QuestionError } from '../question';
import { assertNotFixedAdmin } from './find-people';
import { writeMemberships } from './give-roles';

const MAX_PEOPLE_PER_ADD = 50;

/** Parses pasted emails, separated by commas, semicolons, newlines or spaces, each with an optional name. */
const mailboxes = input.text(10_000).transform((typed, context) => {
  const parts = (typed.match(/(?:"[^"]*"|[^,;\n])+/g) ?? []).flatMap((part) =>
    part.includes('<') ? part : part.split(/\s+/),
  );
  const found = parts
    .filter((part) => part.trim())
    .map((part) => {
      const mailbox = parseMailbox(part);
      if (!mailbox) context.addIssue(input.invalidEmailMessage(part.trim()));
      return mailbox ?? { email: '', name: '' };
    });
  if (found.length === 0) context.addIssue('Enter an email address.');
  if (found.length > MAX_PEOPLE_PER_ADD)
    context.addIssue(`Add up to ${MAX_PEOPLE_PER_ADD} people here, or import a file.`);
  return [...new Map(found.map((mailbox) => [mailbox.email, mailbox])).values()];
});

function describeBlock({ email, status, blockedByScim }: Person): string {
  return `${email} was ${status}${blockedByScim ? ' by the directory' : ''}`;
}

function accountTypeAfterAdding(known: Person | undefined, asked: Standing | undefined, isCommand: boolean): Standing {
  // The form always sends an account type, so a pasted list would otherwise demote any admin who happens to be in it.
  if (known?.standing === 'admin' && known.status === 'active' && !(asked && isCommand)) return 'admin';
  return asked ?? (known?.standing === 'guest' ? 'guest' : 'member');
}

/** Lets people sign in. A form must confirm that it restores someone who was suspended or removed. */
export const addPeople = operation({
  requiredAuth: 'admin',
  input: z.object({
    addresses: mailboxes,
    standing: input.optional(input.accountType),
    roles: input.roles,
    until: input.until,
    invite: input.flag,
    restore: input.flag,
  }),
  async run({ addresses, roles, until, invite, restore, ...asked }, change) {
    const { transaction, audit, mail, by } = change;
    const isCommand = change.actor.via === 'command-line';
    const emails = addresses.map(({ email }) => email);
    if (asked.standing === 'guest') assertNotFixedAdmin(emails, 'addresses');
    const before = await transaction.person.findMany({ where: { email: { in: emails } }, orderBy: { email: 'asc' } });
    const blocks = before.filter(({ status }) => status !== 'active').map(describeBlock);
    if (blocks.length > 0 && !restore && !isCommand) {
      const question = { name: 'restore', label: 'Restore them, so that they can sign in again' };
      throw new QuestionError(
        `${blocks.join(', ')}. Confirm that they should come back, or take them off the list.`,
        question,
      );
    }

    const people = [];
    const notes = blocks.map((block) => `${block}, and is now restored.`);
    for (const { email, name } of addresses) {
      const known = before.find((person) => person.email === email);
      const standing = accountTypeAfterAdding(known, asked.standing, isCommand);
      const data = {
        standing,
        status: 'active',
        blockedByScim: false,
        ...(name && { name: name.slice(0, 200) }),
      } as const;
      people.push(await transaction.person.upsert({ where: { email }, create: { email, ...data }, update: data }));
      audit(known && known.status !== 'active' ? 'person.restore' : 'person.add', email, standing);
      if (known?.standing && known.standing !== standing)
        notes.push(`Changed ${email} from ${known.standing} to ${standing}.`);
      if (invite) mail(invitationMail(email, isCommand ? 'An admin' : by));
    }
    await writeMemberships(change, people, roles, until);
    const standing =
      people.length === 1 ? ` as ${people[0]?.standing === 'admin' ? 'an' : 'a'} ${people[0]?.standing}` : '';
    const added = `${describePeople(emails)} can sign in${standing}${roles.length > 0 ? `, with ${roles.join(', ')}` : ''}.`;
    return { message: [added, ...notes].join(' ') };
  },
});
