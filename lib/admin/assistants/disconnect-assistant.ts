import * as z from 'zod';
import { describeConnection } from '../../auth/oauth/connections';
import { isAuthorised } from '../actor';
import * as input from '../input';
import { operation, requireOwnSession } from '../operation';

/** An admin disconnects anyone's assistant, and everyone else their own. */
export const disconnectAssistant = operation({
  requiredAuth: 'person',
  input: z.object({ id: input.id }),
  async run({ id }, change) {
    const { transaction, actor, audit } = change;
    const where = isAuthorised(actor, 'admin') ? { id } : { id, personId: requireOwnSession(change).personId };
    const connection = await transaction.oAuthConnection.findFirst({ where, include: { client: true, person: true } });
    if (!connection) throw new input.InputError('id', 'There is no such connected assistant.');
    // The client may have revoked it since, and `delete` would then fail.
    await transaction.oAuthConnection.deleteMany({ where: { id } });
    audit('assistant.disconnect', connection.person.email, describeConnection(connection));
    return { message: `Disconnected ${connection.client.name}.` };
  },
});
