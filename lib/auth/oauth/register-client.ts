import { CustomOAuthError, InvalidClientMetadataError } from '@modelcontextprotocol/sdk/server/auth/errors.js';
import type { OAuthClientInformationFull } from '@modelcontextprotocol/sdk/shared/auth.js';
import * as z from 'zod';
import { db } from '../../db/client';
import type { BodyFields } from '../../http/fields';
import { randomSecret, sha256Hex } from '../../util/secrets';
import { DAY, fromNow } from '../../util/time';
import { CLIENT_AUTH_METHODS } from './clients';
import { SCOPE } from './parameters';
import { redirectUriProblem } from './redirect-uris';
import { GRANT_TYPES } from './tokens';

export const MAX_UNUSED_CLIENTS = 5_000;
const UNUSED_CLIENT_LIFETIME_MS = 7 * DAY;
const MAX_REDIRECT_URIS = 10;
const MAX_NAME_LENGTH = 60;

function listWith(name: string, needed: string) {
  const error = `${name} must be a list that includes ${needed}.`;
  return z
    .array(z.string(error), error)
    .refine((all) => all.includes(needed), error)
    .nullish();
}

// Any other field is ignored. Logos and links come from a stranger, so they are never stored or shown.
const metadataSchema = z.object({
  client_name: z.string('client_name must be text.').nullish(),
  token_endpoint_auth_method: z
    .enum(CLIENT_AUTH_METHODS, `token_endpoint_auth_method must be one of ${CLIENT_AUTH_METHODS.join(', ')}.`)
    .nullish(),
  grant_types: listWith('grant_types', 'authorization_code'),
  response_types: listWith('response_types', 'code'),
});

function parseRedirectUris(given: unknown): string[] {
  const { data: uris } = z.array(z.string()).min(1).max(MAX_REDIRECT_URIS).safeParse(given);
  const refusal = (message: string) => new CustomOAuthError('invalid_redirect_uri', message);
  if (!uris) throw refusal(`redirect_uris must be a list of 1 to ${MAX_REDIRECT_URIS} URLs.`);
  for (const [at, uri] of uris.entries()) {
    const problem = redirectUriProblem(uri);
    if (problem) throw refusal(`redirect_uris[${at}] ${problem}.`);
  }
  return uris;
}

/** Drops characters that are invisible or change the direction of text, with which a name could rewrite its sentence. */
function displayName(name: string): string {
  const visible = name.replace(/\s+/g, ' ').replace(/\p{C}/gu, '').trim();
  return [...visible].slice(0, MAX_NAME_LENGTH).join('') || 'Unnamed assistant';
}

/** Anyone may register, so the oldest unused clients make room. Refusing instead would let a stranger shut everyone out. */
async function dropOldestUnusedClients(): Promise<void> {
  await db().$executeRaw`
    DELETE FROM "OAuthClient" WHERE "approvedAt" IS NULL AND id IN (
      SELECT id FROM "OAuthClient" WHERE "approvedAt" IS NULL ORDER BY "expiresAt" DESC OFFSET ${MAX_UNUSED_CLIENTS})`;
}

/** Registers a client as RFC 7591 describes. It can read nothing until a person consents. */
export async function registerClient(fields: BodyFields): Promise<OAuthClientInformationFull> {
  const redirectUris = parseRedirectUris(fields.redirect_uris);
  const { data, error } = metadataSchema.safeParse(fields);
  if (error) throw new InvalidClientMetadataError(error.issues.map(({ message }) => message).join(' '));

  const method = data.token_endpoint_auth_method ?? 'client_secret_basic';
  const secret = method === 'none' ? undefined : randomSecret();
  const client = await db().oAuthClient.create({
    data: {
      name: displayName(data.client_name ?? ''),
      redirectUris,
      secretHash: secret ? sha256Hex(secret) : null,
      expiresAt: fromNow(UNUSED_CLIENT_LIFETIME_MS),
    },
  });
  await dropOldestUnusedClients();
  return {
    client_id: client.id,
    client_id_issued_at: Math.floor(Date.now() / 1000),
    ...(secret && { client_secret: secret, client_secret_expires_at: 0 }),
    client_name: client.name,
    redirect_uris: redirectUris,
    token_endpoint_auth_method: method,
    grant_types: GRANT_TYPES,
    response_types: ['code'],
    scope: SCOPE,
  };
}
