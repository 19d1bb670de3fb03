import { z } from 'zod';
import { isCleared } from '../actor';
import * as input from '../input';
import { operation, ownSession } from '../operation';

/** An admin revokes anyone's token, and everyone else their own. */
export const revokeToken = operation({
  clearance: 'person',
  input: z.object({ id: input.id }),
  async run({ id }, change) {
    const { transaction, actor, audit } = change;
    const where = isCleared(actor, 'admin') ? { id } : { id, personId: ownSession(change).personId };
    const token = await transaction.apiToken.findFirst({ where, include: { person: true } });
    if (!token) throw new input.InputError('id', 'There is no such token.');
    await transaction.apiToken.delete({ where: { id } });
    audit('token.revoke', token.person.email, token.name);
    return { message: `Revoked "${token.name}".` };
  },
});
