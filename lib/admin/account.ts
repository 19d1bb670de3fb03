import { domainOf } from '../auth/address';
import type { Visit } from '../auth/visit';
import { db } from '../db/client';
import { inForce } from '../db/read-access';
import { authorise } from './actor';
import { untilPhrase } from './end-date';
import { type ListedSession, sessionsOf } from './sessions/list-sessions';
import { type ListedToken, tokensOf } from './tokens/list-tokens';

export interface OwnAccount {
  roles: { name: string; description: string; source: string }[];
  sessions: ListedSession[];
  tokens: ListedToken[];
}

/** A person's own things. It names no place, since a grant may lead to nothing that they can read. */
export async function ownAccount(visit: Visit): Promise<OwnAccount> {
  authorise(visit, 'person');
  const personId = visit.session?.personId ?? '';
  const domainName = domainOf(visit.email ?? '');
  const roles = await db().role.findMany({
    where: { name: { in: [...visit.reader.roles] } },
    include: { memberships: { where: { personId, ...inForce() } }, domains: { where: { domainName } } },
    orderBy: { name: 'asc' },
  });
  return {
    roles: roles.map(({ name, description, memberships: [given], domains }) => {
      const inherited = domains.length > 0 ? `For everyone at ${domainName}` : 'From single sign-on, for this session';
      return { name, description, source: given ? `Given to you${untilPhrase(given.until)}` : inherited };
    }),
    sessions: await sessionsOf(personId),
    tokens: await tokensOf({ id: personId }),
  };
}
