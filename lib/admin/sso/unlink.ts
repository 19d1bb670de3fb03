import * as z from 'zod';
import { pluralize } from '../../util/pluralize';
import * as input from '../input';
import { operation } from '../operation';
import { describePeople } from '../operation-result';

const NEXT_STEP = 'The next single sign-on with their email links them again.';

export const unlinkPeople = operation({
  requiredAuth: 'admin',
  input: z.object({ emails: input.emails }),
  async run({ emails }, { transaction, audit }) {
    const where = { person: { email: { in: emails } } };
    const links = await transaction.ssoLink.findMany({ where, include: { person: true } });
    const missing = emails.find((email) => !links.some(({ person }) => person.email === email));
    if (missing) throw new input.InputError('emails', `${missing} is not linked to a single sign-on account.`);
    await transaction.ssoLink.deleteMany({ where });
    await transaction.ssoConflict.deleteMany({ where });
    for (const { person, issuer, subject } of links) audit('person.unlink', person.email, `${subject} at ${issuer}`);
    return { message: `Unlinked ${describePeople(emails)}. ${NEXT_STEP}` };
  },
});

/** For a new provider. Someone who is shut out stays linked, or a new email at the provider would let them back in. */
export const unlinkEveryone = operation({
  requiredAuth: 'admin',
  input: z.object({}),
  async run(_, { transaction, audit }) {
    const { count } = await transaction.ssoLink.deleteMany({ where: { person: { status: 'active' } } });
    await transaction.ssoConflict.deleteMany();
    const unlinked = pluralize(count, 'person', 'people');
    audit('person.unlink', 'everyone', unlinked);
    const kept = await transaction.ssoLink.count();
    const note = kept > 0 ? ` Kept the links of ${pluralize(kept, 'person who is', 'people who are')} shut out.` : '';
    return { message: `Unlinked ${unlinked}. ${NEXT_STEP}${note}` };
  },
});
