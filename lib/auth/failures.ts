import { db } from '../db/client';
import { DAY, fromNow } from '../util/time';
import type { Account } from './account';
import type { Failure } from './failure-kinds';

/** Anyone can cause some kinds at will. A limit for each kind keeps them from filling the table or hiding the others. */
const MAX_PER_KIND = 8;

/** Keeps a failure for Admin → Sign-in. Never call it inside a transaction. */
export async function recordFailure({ kind, email = '', reason }: Failure): Promise<void> {
  const text = reason.replace(/\p{Cc}+/gu, ' ').slice(0, 500);
  const data = { reason: text.toWellFormed(), at: new Date(), expiresAt: fromNow(30 * DAY) };
  await db().signInFailure.upsert({
    where: { kind_email: { kind, email } },
    create: { kind, email, ...data },
    update: data,
  });
  const older = await db().signInFailure.findMany({ where: { kind }, orderBy: { at: 'desc' }, skip: MAX_PER_KIND });
  if (older.length > 0)
    await db().signInFailure.deleteMany({ where: { kind, email: { in: older.map((row) => row.email) } } });
}

export function isBlocked({ status }: Account): boolean {
  return status !== null && status !== 'active';
}

/** The failure to record for an account that may not sign in. */
export function notAdmittedFailure(account: Account): Failure {
  const { email, status } = account;
  return isBlocked(account)
    ? { kind: 'blocked', email, reason: `${email} is ${status}.` }
    : { kind: 'not-allowed', email, reason: `${email} was not added, and is on no allow-list.` };
}
