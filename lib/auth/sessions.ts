import { writeAudit } from '../admin/audit';
import { type Database, db } from '../db/client';
import type { Session, SignInMethod } from '../db/generated/client';
import { environment } from '../settings/environment';
import { DAY, fromNow, HOUR } from '../time';
import { clientAddress } from './client-address';
import { sessionIdFrom } from './session-cookie';

export const METHOD_NAMES: Record<SignInMethod, string> = {
  code: 'mailed code',
  sso: 'single sign-on',
  setup: 'first-admin link',
};

export function sessionLifetime(method: SignInMethod): number {
  const { SESSION_DAYS, OIDC_SESSION_HOURS } = environment();
  return method === 'sso' ? OIDC_SESSION_HOURS * HOUR : SESSION_DAYS * DAY;
}

/** Opens a session for someone whose address is proven and admitted. Its end is fixed now and never slides. */
export async function openSession(
  transaction: Database,
  { email, method, name = '', groups = [] }: { email: string; method: SignInMethod; name?: string; groups?: string[] },
  headers: Headers,
): Promise<Session> {
  const client = clientAddress(headers);
  const lastSignInAt = new Date();
  const person = await transaction.person.upsert({
    where: { email },
    create: { email, name, lastSignInAt },
    update: { lastSignInAt },
  });
  if (name && !person.name) await transaction.person.update({ where: { email }, data: { name } });
  await writeAudit(transaction, { actor: email, client, action: 'sign-in', detail: METHOD_NAMES[method] });
  const userAgent = headers.get('user-agent')?.slice(0, 300) ?? '';
  return transaction.session.create({
    data: { personId: person.id, method, groups, client, userAgent, expiresAt: fromNow(sessionLifetime(method)) },
  });
}

/** Ends the session that a request carries, so that a copy of its cookie is worth nothing. */
export async function closeSession(headers: Headers): Promise<void> {
  const id = await sessionIdFrom(headers);
  if (!id) return;
  await db().$transaction(async (transaction) => {
    const session = await transaction.session.findUnique({ where: { id }, include: { person: true } });
    if (!session) return;
    await transaction.session.deleteMany({ where: { id } });
    await writeAudit(transaction, { actor: session.person.email, client: clientAddress(headers), action: 'sign-out' });
  });
}
