import * as z from 'zod';
import { loadAccount, resolveAccountType } from '../../auth/account';
import { API_TOKEN_PREFIX, randomSecret, sha256Hex } from '../../util/secrets';
import { DAY, formatDate, fromNow } from '../../util/time';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { operation } from '../operation';
import { findOrCreatePeople } from '../people/find-people';

const MAX_TOKENS = 50;

/** In a browser, people make tokens only for themselves. Only a command can name someone else. */
export const createToken = operation({
  requiredAuth: 'person',
  input: z.object({ email: input.optional(input.email), name: input.text(80), days: input.days(90) }),
  async run({ name, days, ...asked }, { transaction, actor, audit }) {
    const email = (actor.via === 'command-line' ? asked.email : actor.email) ?? '';
    const [person] = await findOrCreatePeople(transaction, [email], 'email');
    if (!person || !resolveAccountType(await loadAccount(transaction, email))) {
      throw new input.InputError('email', `${email} may not sign in, so a token would open nothing.`);
    }
    const held = await transaction.apiToken.count({ where: { personId: person.id, expiresAt: { gt: new Date() } } });
    if (actor.via !== 'command-line' && held >= MAX_TOKENS)
      throw new UserError(`You have ${held} tokens. Revoke one first.`);

    const secret = API_TOKEN_PREFIX + randomSecret();
    const data = {
      personId: person.id,
      hash: sha256Hex(secret),
      name: name || 'Token',
      expiresAt: fromNow(days * DAY),
    };
    await transaction.apiToken.create({ data });
    audit('token.create', email, `${data.name}, until ${formatDate(data.expiresAt)}`);
    return {
      message: `This token reads what ${email} reads, until ${formatDate(data.expiresAt)}. It is shown only once.`,
      secret,
    };
  },
});
