import { accountOf, readerOf, standingOf } from '../../auth/admission';
import { db } from '../../db/client';
import { environment } from '../../settings/environment';
import { adminQuery } from '../actor';
import { grantsWhere } from '../content/list-access';
import { sessionsOf } from '../sessions/list-sessions';
import { tokensOf } from '../tokens/list-tokens';
import { heldRoles } from './held-roles';

export const personDetails = adminQuery(async (id: string) => {
  const person =
    /^[\w-]+$/.test(id) && (await db().person.findUnique({ where: { id }, include: { memberships: true } }));
  if (!person) return undefined;
  const { email, name, status, createdAt, lastSignInAt } = person;
  const [account, grants, sessions, tokens] = await Promise.all([
    accountOf(db(), email),
    grantsWhere({ personId: id }),
    sessionsOf(id),
    tokensOf({ id }),
  ]);
  return {
    id,
    email,
    name,
    status,
    createdAt,
    lastSignInAt,
    grants,
    sessions,
    tokens,
    standing: standingOf({ ...account, status: 'active' }),
    byAllowList: person.standing === null,
    isFixedAdmin: environment().ADMIN_EMAILS.includes(email),
    roles: heldRoles(person.memberships),
    domainRoles: account.domainRoles.filter((role) => readerOf({ ...account, roles: [] })?.roles.includes(role)),
  };
});

export type PersonDetails = NonNullable<Awaited<ReturnType<typeof personDetails>>>;
