import type { Reader } from '../access/reader';
import type { Database } from '../db/client';
import { Prisma, type Standing, type Status } from '../db/generated/client';
import { environment } from '../settings/environment';
import { emailDomain } from '../util/email';

/** What the database knows about an email, whether or not a person with that email exists. */
export interface Account {
  email: string;
  id: string | null;
  name: string | null;
  standing: Standing | null;
  status: Status | null;
  roles: string[];
  /** The roles from the groups that a directory has put them in through SCIM. */
  scimRoles: string[];
  domainAdmits: boolean;
  domainRoles: string[];
  ssoOnly: boolean;
}

/** A subquery with a row for each role that a SCIM group gives to each of its members. */
export const SCIM_ROLES_SQL = Prisma.sql`(
  SELECT sm."personId", gr."roleName", sg."displayName" AS "groupName"
  FROM "ScimMember" sm JOIN "ScimGroup" sg ON sg.id = sm."groupId"
  JOIN "GroupRole" gr ON gr."groupName" IN (sg."displayName", sg."externalId"))`;

/** A subquery that returns the `Account` for the SQL expression `email`. */
export function accountSql(email: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT json_build_object(
      'email', asked.email, 'id', p.id, 'name', p.name, 'standing', p.standing, 'status', p.status,
      'roles', ARRAY(SELECT m."roleName" FROM "Membership" m
                     WHERE m."personId" = p.id AND (m.until IS NULL OR m.until > ${new Date()})),
      'scimRoles', ARRAY(SELECT sr."roleName" FROM ${SCIM_ROLES_SQL} sr WHERE sr."personId" = p.id),
      'domainAdmits', coalesce(d."admitsAll", false), 'ssoOnly', coalesce(d."ssoOnly", false),
      'domainRoles', ARRAY(SELECT r."roleName" FROM "DomainRole" r WHERE r."domainName" = d.name))
    FROM (SELECT ${email}::text AS email) asked
    LEFT JOIN "Person" p ON p.email = asked.email
    LEFT JOIN "Domain" d ON d.name = split_part(asked.email, '@', 2))`;
}

export async function loadAccount(database: Database, email: string): Promise<Account> {
  const [row] = await database.$queryRaw<[{ account: Account }]>`SELECT ${accountSql(Prisma.sql`${email}`)} AS account`;
  return row.account;
}

/**
 * The account type that someone signs in with, or undefined if they may not sign in. This is the only place that
 * decides it.
 */
export function resolveAccountType(
  account: Pick<Account, 'email' | 'standing' | 'status' | 'domainAdmits'>,
  { ADMIN_EMAILS, ALLOWED_EMAILS, ALLOWED_DOMAINS } = environment(),
): Standing | undefined {
  const { email, standing, status, domainAdmits } = account;
  if (status && status !== 'active') return undefined;
  if (ADMIN_EMAILS.includes(email)) return 'admin';
  if (standing) return standing;
  return domainAdmits || ALLOWED_EMAILS.includes(email) || ALLOWED_DOMAINS.includes(emailDomain(email))
    ? 'member'
    : undefined;
}

export function maySignInWithCode(account: Account): boolean {
  return !account.ssoOnly && resolveAccountType(account) !== undefined;
}

/** The reader for an account, or undefined if it may not sign in. Guests do not get their domain's roles. */
export function resolveReader(
  account: Omit<Account, 'name' | 'ssoOnly'>,
  sessionRoles: string[] = [],
  settings = environment(),
): Reader | undefined {
  const accountType = resolveAccountType(account, settings);
  if (!accountType) return undefined;
  const domainRoles = accountType === 'guest' ? [] : account.domainRoles;
  const roles = new Set([...account.roles, ...account.scimRoles, ...sessionRoles, ...domainRoles]);
  return { accountType, ...(account.id && { personId: account.id }), roles: [...roles].sort() };
}
