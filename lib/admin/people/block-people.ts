import * as z from 'zod';
import type { Person, Status } from '../../db/generated/client';
import { pluralize } from '../../util/pluralize';
import * as input from '../input';
import { type ChangeContext, operation } from '../operation';
import { describePeople } from '../operation-result';
import { assertNotFixedAdmin, findOrCreatePeople } from './find-people';

const emailsInput = z.object({ emails: input.emails });

const emailsOf = (people: Person[]) => people.map(({ email }) => email);

/** SCIM's block never replaces an admin's, because SCIM could then lift it. */
async function block({ transaction, actor }: ChangeContext, people: Person[], status: Status): Promise<void> {
  const ids = people.map(({ id }) => id);
  await transaction.person.updateMany({
    where: { id: { in: ids }, ...(actor.via === 'scim' && { status: 'active' }) },
    data: { blockedByScim: actor.via === 'scim' },
  });
  await transaction.person.updateMany({ where: { id: { in: ids } }, data: { status } });
  await transaction.session.deleteMany({ where: { personId: { in: ids } } });
}

/** Shuts people out and keeps their roles, grants and tokens for their return. */
export async function suspend(change: ChangeContext, people: Person[]): Promise<void> {
  assertNotFixedAdmin(emailsOf(people));
  await block(change, people, 'suspended');
  for (const { email } of people) change.audit('person.suspend', email);
}

/**
 * Deletes people's sessions, tokens, roles, grants and open requests. Their row stays, so that an allowed domain does
 * not let them back in.
 */
export async function remove(change: ChangeContext, people: Person[]): Promise<void> {
  const { transaction, audit } = change;
  const emails = emailsOf(people);
  assertNotFixedAdmin(emails);
  await block(change, people, 'removed');
  const theirs = { where: { personId: { in: people.map(({ id }) => id) } } };
  await transaction.apiToken.deleteMany(theirs);
  await transaction.membership.deleteMany(theirs);
  // Even a statement that deletes no grant makes every server load the rules again.
  if ((await transaction.grant.count(theirs)) > 0) await transaction.grant.deleteMany(theirs);
  await transaction.accessRequest.deleteMany({ where: { ...theirs.where, state: 'open' } });
  await transaction.person.updateMany({
    where: { email: { in: emails }, standing: 'admin' },
    data: { standing: 'member' },
  });
  for (const email of emails) audit('person.remove', email);
}

export async function restore({ transaction, audit }: ChangeContext, people: Person[]): Promise<void> {
  await transaction.person.updateMany({
    where: { id: { in: people.map(({ id }) => id) } },
    data: { status: 'active', blockedByScim: false },
  });
  for (const { email } of people) audit('person.restore', email);
}

/** Joins a sentence about each group of people that is not empty. */
function describeOutcome(...groups: [people: Person[], sentence: (who: string, was: string) => string][]): string {
  return groups
    .filter(([people]) => people.length > 0)
    .map(([people, sentence]) => sentence(describePeople(emailsOf(people)), people.length === 1 ? 'was' : 'were'))
    .join(' ');
}

export const suspendPeople = operation({
  requiredAuth: 'admin',
  input: emailsInput,
  async run({ emails }, change) {
    const people = await findOrCreatePeople(change.transaction, emails);
    const removed = people.filter(({ status }) => status === 'removed');
    const already = people.filter(({ status, blockedByScim }) => status === 'suspended' && !blockedByScim);
    const others = people.filter((person) => !removed.includes(person) && !already.includes(person));
    await suspend(change, others);
    await block(change, removed, 'removed');
    return {
      message: describeOutcome(
        [others, (who) => `Suspended ${who}.`],
        [already, (who, was) => `${who} ${was} already suspended.`],
        [removed, (who, was) => `${who} ${was} already removed, and cannot sign in.`],
      ),
    };
  },
});

export const removePeople = operation({
  requiredAuth: 'admin',
  input: emailsInput.extend({ endLinks: input.flag }),
  async run({ emails, endLinks }, change) {
    const { transaction, audit } = change;
    await remove(change, await findOrCreatePeople(transaction, emails));

    const links = await transaction.shareLink.findMany({
      where: { createdBy: { in: emails }, expiresAt: { gt: new Date() } },
      include: { grants: true },
    });
    const removed = `Removed ${describePeople(emails)}.`;
    if (links.length === 0) return { message: removed };
    const made = `${pluralize(links.length, 'share link')} that they made`;
    if (!endLinks)
      return { message: `${removed} You can still end the ${made}, under Share links or with --end-links.` };
    await transaction.shareLink.deleteMany({ where: { id: { in: links.map(({ id }) => id) } } });
    for (const { grants, label } of links) audit('link.revoke', grants.map(({ place }) => place).join(', '), label);
    return { message: `${removed} Ended the ${made}.` };
  },
});

export const restorePeople = operation({
  requiredAuth: 'admin',
  input: emailsInput,
  async run({ emails }, change) {
    const people = await findOrCreatePeople(change.transaction, emails);
    const blocked = people.filter(({ status }) => status !== 'active');
    const disabledByDirectory = await change.transaction.person.findMany({
      where: {
        id: { in: blocked.map(({ id }) => id) },
        OR: [{ blockedByScim: true }, { scimUser: { active: false } }],
      },
    });
    await restore(change, blocked);
    return {
      message: describeOutcome(
        [blocked, (who) => `Restored ${who}.`],
        [disabledByDirectory, (who) => `The directory had shut out ${who}, and may do so again.`],
        [people.filter(({ status }) => status === 'active'), (who, was) => `${who} ${was} not shut out.`],
      ),
    };
  },
});

export const endSessions = operation({
  requiredAuth: 'admin',
  input: emailsInput,
  async run({ emails }, { transaction, audit }) {
    await findOrCreatePeople(transaction, emails);
    await transaction.session.deleteMany({ where: { person: { email: { in: emails } } } });
    await transaction.oAuthConnection.deleteMany({ where: { person: { email: { in: emails } } } });
    for (const email of emails) audit('session.end', email, 'all');
    return { message: `Signed ${describePeople(emails)} out everywhere.` };
  },
});
