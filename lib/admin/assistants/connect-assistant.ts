import * as z from 'zod';
import { checkAuthorizationRequest, responseUrl } from '../../auth/oauth/authorization-request';
import { createConnection, describeConnection } from '../../auth/oauth/connections';
import { issuerUrl } from '../../auth/oauth/urls';
import { UserError } from '../../util/user-error';
import { AuthorisationError } from '../actor';
import * as input from '../input';
import { operation, requireOwnSession } from '../operation';

const MAX_CONNECTIONS = 50;

/** The consent page's Allow button. `email` is the person whom that page named. */
export const connectAssistant = operation({
  requiredAuth: 'person',
  input: z.object({ query: input.text(4_000), host: input.text(300), email: input.email }),
  async run({ query, host, email }, change) {
    const { transaction, by, audit } = change;
    const session = await transaction.session.findUnique({ where: { id: requireOwnSession(change).id } });
    if (!session) throw new AuthorisationError('Sign in to do this.');
    if (email !== by) throw new UserError(`You are now signed in as ${by}. Check that this is right, and try again.`);
    const request = await checkAuthorizationRequest(transaction, query, issuerUrl(host));
    if ('problem' in request) throw new UserError(request.problem);

    const where = { personId: session.personId, expiresAt: { gt: new Date() } };
    if ((await transaction.oAuthConnection.count({ where })) >= MAX_CONNECTIONS)
      throw new UserError(
        `You have connected ${MAX_CONNECTIONS} assistants. Disconnect one on your account page first.`,
      );
    const code = await createConnection(transaction, request, session);
    audit('assistant.connect', by, describeConnection(request));
    return { message: `Connected ${request.client.name}.`, goTo: responseUrl(request, { code }) };
  },
});
