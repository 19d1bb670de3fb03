import type { Place } from '../../access/place';
import type { Reader } from '../../access/reader';
import { loadAccount, resolveAccountType, resolveReader } from '../../auth/account';
import type { Database } from '../../db/client';
import { environment } from '../../settings/environment';
import { emailDomain } from '../../util/email';
import { InputError } from '../input';
import type { ManagerScope } from './scope';

/**
 * A manager must not make a guest of a colleague, because that has effects beyond one place: single sign-on groups would
 * start to give them roles, and neither a JWT nor SCIM would make them a member.
 */
async function isCompanyDomain(database: Database, domain: string): Promise<boolean> {
  if (await database.domain.count({ where: { name: domain } })) return true;
  const { JWT_JWKS_URL, JWT_PUBLIC_KEY, SCIM_TOKEN, ADMIN_EMAILS } = environment();
  if (!SCIM_TOKEN && !JWT_JWKS_URL && !JWT_PUBLIC_KEY && (await database.groupRole.count()) === 0) return false;
  const colleagues = await database.person.count({
    where: { email: { endsWith: `@${domain}` }, OR: [{ standing: null }, { standing: { not: 'guest' } }] },
  });
  return colleagues > 0 || ADMIN_EMAILS.some((email) => emailDomain(email) === domain);
}

/** Throws unless a manager may grant to this email, and says whether that invites a new guest. */
export async function checkGrantee(
  database: Database,
  manager: ManagerScope,
  place: Place,
  email: string,
): Promise<{ isInvitation: boolean }> {
  const account = await loadAccount(database, email);
  // A grant to themselves would keep their access after an admin removed them as a manager.
  if (account.id && account.id === manager.context.reader.personId)
    throw new InputError('email', 'You cannot grant access to yourself.');
  if (resolveAccountType(account)) return { isInvitation: false };
  // Someone who has an account and cannot sign in was shut out, and may still have roles and grants elsewhere.
  if (account.id || !manager.grantOver(place, 'mayInvite') || (await isCompanyDomain(database, emailDomain(email))))
    throw new InputError('email', `${email} cannot sign in here. Ask an admin to add them.`);
  return { isInvitation: true };
}

/** Roles belong to the whole site, so a manager uses those that exist and creates none. */
export async function assertRolesExist(database: Database, names: string[], field: string): Promise<void> {
  const known = await database.role.findMany({ where: { name: { in: names } }, select: { name: true } });
  const missing = names.find((name) => !known.some((role) => role.name === name));
  if (missing) throw new InputError(field, `There is no role ${missing}. Only an admin can create one.`);
}

/** The person, or a member who has only the role. */
export async function loadGranteeReader(database: Database, email: string | undefined, role: string): Promise<Reader> {
  if (!email) return { accountType: 'member', roles: [role] };
  return resolveReader(await loadAccount(database, email)) ?? { accountType: 'visitor', roles: [] };
}
