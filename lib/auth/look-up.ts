import { db } from '../db/client';
import { Prisma, type SignInMethod } from '../db/generated/client';
import { type Account, accountSql } from './admission';
import type { Credential } from './credential';

const { sql } = Prisma;

export interface Holder {
  account: Account;
  method?: SignInMethod;
  groupRoles?: string[];
  viewAs?: string | null;
  viewed?: Account | null;
}

export interface LookUp {
  counter: string;
  holder: Holder | null;
  linkIds: string[];
}

function holderSql(credential: Credential): Prisma.Sql {
  const now = new Date();
  if (credential.kind === 'session') {
    return sql`(
      SELECT json_build_object(
        'account', ${accountSql(sql`owner.email`)}, 'method', s.method, 'viewAs', s."viewAs",
        'groupRoles', ARRAY(SELECT g."roleName" FROM "GroupRole" g WHERE g."groupName" = ANY(s.groups)),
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
  if (credential.kind === 'jwt' && credential.claims.email) {
    return sql`json_build_object('account', ${accountSql(sql`${credential.claims.email}`)})`;
  }
  return sql`NULL::json`;
}

/** Everything that a request needs from the database, in one statement. */
export async function lookUp(credential: Credential, linkHashes: string[]): Promise<LookUp> {
  const links =
    linkHashes.length === 0
      ? sql`'[]'::json`
      : sql`to_json(ARRAY(SELECT id FROM "ShareLink" WHERE hash = ANY(${linkHashes}) AND "expiresAt" > ${new Date()} ORDER BY id))`;
  const [row] = await db().$queryRaw<LookUp[]>`
    SELECT counter::text, ${holderSql(credential)} AS holder, ${links} AS "linkIds" FROM "AccessVersion"`;
  if (!row) throw new Error('The database has no AccessVersion row: it was not set up by a migration');
  return row;
}
