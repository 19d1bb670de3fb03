import { z } from 'zod';
import { accountOf, standingOf } from '../../auth/admission';
import { API_TOKEN_PREFIX, hashOf, randomSecret } from '../../auth/secrets';
import { DAY, dayOf, fromNow } from '../../time';
import { UserError } from '../../user-error';
import * as input from '../input';
import { operation } from '../operation';
import { findPeople } from '../people/find-people';

const MOST_TOKENS = 50;

/** In a browser, people make tokens only for themselves. Only a command can name someone else. */
export const createToken = operation({
  clearance: 'person',
  input: z.object({ email: input.optional(input.email), name: input.text(80), days: input.days(90) }),
  async run({ name, days, ...asked }, { transaction, actor, audit }) {
    const email = (actor.via === 'command-line' ? asked.email : actor.email) ?? '';
    const [person] = await findPeople(transaction, [email], 'email');
    if (!person || !standingOf(await accountOf(transaction, email))) {
      throw new input.InputError('email', `${email} may not sign in, so a token would open nothing.`);
    }
    const held = await transaction.apiToken.count({ where: { personId: person.id, expiresAt: { gt: new Date() } } });
    if (actor.via !== 'command-line' && held >= MOST_TOKENS)
      throw new UserError(`You have ${held} tokens. Revoke one first.`);

    const secret = API_TOKEN_PREFIX + randomSecret();
    const data = { personId: person.id, hash: hashOf(secret), name: name || 'Token', expiresAt: fromNow(days * DAY) };
    await transaction.apiToken.create({ data });
    audit('token.create', email, `${data.name}, until ${dayOf(data.expiresAt)}`);
    return {
      message: `This token reads what ${email} reads, until ${dayOf(data.expiresAt)}. It is shown only once.`,
      secret,
    };
  },
});
