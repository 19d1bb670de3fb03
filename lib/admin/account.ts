import { z } from 'zod';
import { domainOf } from '../auth/address';
import { METHOD_NAMES } from '../auth/sessions';
import type { Visit } from '../auth/visit';
import { db } from '../db/client';
import { inForce } from '../db/read-access';
import { authorise } from './actor';
import { untilPhrase } from './end-date';
import * as input from './input';
import { operation, ownSession } from './operation';
import { counted } from './outcome';
import { type ListedToken, tokensOf } from './tokens/list-tokens';

export interface ListedSession {
  id: string;
  device: string;
  method: string;
  client: string;
  createdAt: Date;
  expiresAt: Date;
}

const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = { Android: /Android/, iOS: /iPhone|iPad/, macOS: /Mac OS/, Windows: /Windows/, Linux: /Linux/ };

function deviceOf(userAgent: string): string {
  const names = [BROWSERS, SYSTEMS].map((kinds) => Object.entries(kinds).find(([, sign]) => sign.test(userAgent))?.[0]);
  return names.filter(Boolean).join(' on ') || 'Unknown device';
}

export async function sessionsOf(personId: string): Promise<ListedSession[]> {
  const rows = await db().session.findMany({
    where: { personId, expiresAt: { gt: new Date() } },
    orderBy: { createdAt: 'desc' },
    take: 100,
  });
  return rows.map(({ id, userAgent, method, client, createdAt, expiresAt }) => ({
    ...{ id, client, createdAt, expiresAt },
    device: deviceOf(userAgent),
    method: METHOD_NAMES[method],
  }));
}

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

/** Ends one of the person's other sessions, or all of them. */
export const endOwnSessions = operation({
  clearance: 'person',
  input: z.object({ id: input.optional(input.id) }),
  async run({ id }, change) {
    const own = ownSession(change);
    const where = { personId: own.personId, NOT: { id: own.id }, ...(id && { id }) };
    const { count } = await change.transaction.session.deleteMany({ where });
    if (count > 0) change.audit('session.end', change.by, counted(count, 'session'));
    return { message: `Ended ${counted(count, 'session')}.` };
  },
});
