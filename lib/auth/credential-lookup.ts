import { db } from '../db/client';
import { Prisma, type SignInMethod } from '../db/generated/client';
import { PREPARE_MARK } from '../db/prepared-statements';
import { type Account, accountSql } from './account';
import type { Credential } from './credential';

const { sql } = Prisma;

export interface CredentialOwner {
  account: Account;
  method?: SignInMethod;
  groupRoles?: string[];
  viewAs?: string | null;
  viewed?: Account | null;
}

export interface CredentialLookup {
  counter: string;
  owner: CredentialOwner | null;
  linkIds: string[];
}

/** The roles that the groups of the session `s` give. */
const GROUP_ROLES = sql`ARRAY(SELECT g."roleName" FROM "GroupRole" g WHERE g."groupName" = ANY(s.groups))`;

function credentialOwnerSql(credential: Credential): Prisma.Sql {
  const now = new Date();
  if (credential.kind === 'session') {
    return sql`(
      SELECT json_build_object(
        'account', ${accountSql(sql`owner.email`)}, 'method', s.method, 'viewAs', s."viewAs",
        'groupRoles', ${GROUP_ROLES},
        'viewed', (SELECT ${accountSql(sql`viewed.email`)} FROM "Person" viewed
                   WHERE s."viewAs" LIKE 'person:%' AND viewed.id = substr(s."viewAs", 8)))
      FROM "Session" s JOIN "Person" owner ON owner.id = s."personId"
      WHERE s.id = ${credential.id} AND s."expiresAt" > ${now})`;
  }
  if (credential.kind === 'token') {
    return sql`(
      SELECT json_build_object('account', ${accountSql(sql`owner.email`)})
      FROM "ApiToken" t JOIN "Person" owner ON owner.id = t."personId"
      WHERE t.hash = ${credential.hash} AND t."expiresAt" > ${now})`;
  }
  if (credential.kind === 'oauth') {
    return sql`(
      SELECT json_build_object(
        'account', ${accountSql(sql`owner.email`)}, 'method', c.method, 'groupRoles', ${GROUP_ROLES})
      FROM "OAuthToken" t JOIN "OAuthConnection" c ON c.id = t."connectionId"
      JOIN "Person" owner ON owner.id = c."personId"
      LEFT JOIN "Session" s ON s.id = c."sessionId" AND s."expiresAt" > ${now}
      WHERE t.hash = ${credential.hash} AND t.kind = 'access' AND t."expiresAt" > ${now})`;
  }
  if (credential.kind === 'jwt' && credential.claims.email) {
    return sql`json_build_object('account', ${accountSql(sql`${credential.claims.email}`)})`;
  }
  return sql`NULL::json`;
}

/** Once a new OAuth token has been used, a second use of the refresh token before it counts as theft, not as a retry. */
function recordFirstUseSql(credential: Credential): Prisma.Sql {
  if (credential.kind !== 'oauth') return Prisma.empty;
  return sql`WITH first_use AS (
    UPDATE "OAuthToken" SET "usedAt" = ${new Date()} WHERE hash = ${credential.hash} AND "usedAt" IS NULL)`;
}

/** Everything that a request needs from the database, in one statement. */
export async function lookUpCredential(credential: Credential, linkHashes: string[]): Promise<CredentialLookup> {
  const links =
    linkHashes.length === 0
      ? sql`'[]'::json`
      : sql`to_json(ARRAY(SELECT id FROM "ShareLink" WHERE hash = ANY(${linkHashes}) AND "expiresAt" > ${new Date()} ORDER BY id))`;
  const [row] = await db().$queryRaw<CredentialLookup[]>`
    ${recordFirstUseSql(credential)}
    SELECT counter::text, ${credentialOwnerSql(credential)} AS owner, ${links} AS "linkIds" FROM "AccessVersion"
    ${Prisma.raw(PREPARE_MARK)}`;
  if (!row) throw new Error('The database has no AccessVersion row: it was not set up by a migration');
  return row;
}
