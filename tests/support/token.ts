import { parseArgs } from 'node:util';
import { API_TOKEN_PREFIX, randomSecret, sha256Hex } from '../../lib/util/secrets';
import { query } from './postgres';

const ADD_PERSON_WITH_TOKEN = `
  WITH person AS (
    INSERT INTO "Person" (id, email, standing) VALUES (gen_random_uuid(), $1, $2)
    ON CONFLICT (email) DO UPDATE SET standing = $2 RETURNING id
  ), roles AS (
    INSERT INTO "Role" (name) SELECT unnest($3::text[]) ON CONFLICT DO NOTHING
  ), memberships AS (
    INSERT INTO "Membership" ("personId", "roleName") SELECT id, unnest($3::text[]) FROM person ON CONFLICT DO NOTHING
  )
  INSERT INTO "ApiToken" (id, hash, "personId", name, "expiresAt")
  SELECT gen_random_uuid(), $4, id, 'Token', now() + interval '90 days' FROM person`;

/** Stores what `user add` and `token create` would, without starting two commands. It takes `--role` and `--admin`. */
export async function addPersonWithToken(databaseUrl: string, email: string, flags: string[]): Promise<string> {
  const options = { role: { type: 'string', multiple: true }, admin: { type: 'boolean' } } as const;
  const { role = [], admin } = parseArgs({ args: flags, options }).values;
  const token = API_TOKEN_PREFIX + randomSecret();
  await query(databaseUrl, ADD_PERSON_WITH_TOKEN, [email, admin ? 'admin' : 'member', role, sha256Hex(token)]);
  return token;
}
