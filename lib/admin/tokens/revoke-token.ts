import * as z from 'zod';
import { isAuthorised } from '../actor';
import * as input from '../input';
import { operation, requireOwnSession } from '../operation';

/** An admin revokes anyone's token, and everyone else their own. */
export const revokeToken = operation({
  requiredAuth: 'person',
  input: z.object({ id: input.id }),
  async run({ id }, change) {
    const { transaction, actor, audit } = change;
    const where = isAuthorised(actor, 'admin') ? { id } : { id, personId: requireOwnSession(change).personId };
    const token = await transaction.apiToken.findFirst({ where, include: { person: true } });
    if (!token) throw new input.InputError('id', 'There is no such token.');
    await transaction.apiToken.delete({ where: { id } });
    audit('token.revoke', token.person.email, token.name);
    return { message: `Revoked "${token.name}".` };
  },
});
