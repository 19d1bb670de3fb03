import * as z from 'zod';
import { isOAuthEnabled } from '../../auth/oauth/settings';
import { db } from '../../db/client';
import { pluralize } from '../../util/pluralize';
import { adminQuery } from '../actor';
import { operation } from '../operation';
import { activeConnections } from './list-assistants';

export const getAssistantSignIn = adminQuery(async () => ({
  enabled: await isOAuthEnabled(db()),
  connections: await db().oAuthConnection.count({ where: activeConnections() }),
}));

/** Turning it off deletes every connection, so that turning it on again revives no token. */
export const setAssistantSignIn = operation({
  requiredAuth: 'admin',
  input: z.object({ state: z.enum(['on', 'off'], 'Choose on or off.') }),
  async run({ state }, { transaction, audit }) {
    const enabled = state === 'on';
    await transaction.oAuthSettings.upsert({ where: { id: 1 }, create: { id: 1, enabled }, update: { enabled } });
    if (enabled) {
      audit('assistant.sign-in', state);
      return { message: 'Assistants can sign in.' };
    }
    const ended = pluralize(await transaction.oAuthConnection.count({ where: activeConnections() }), 'assistant');
    await transaction.oAuthConnection.deleteMany();
    audit('assistant.sign-in', state, `disconnected ${ended}`);
    return { message: `Assistants can no longer sign in. Disconnected ${ended}.` };
  },
});
