import { createHmac, randomInt, timingSafeEqual } from 'node:crypto';
import { writeAudit } from '../db/audit';
import { db } from '../db/client';
import type { Session } from '../db/generated/client';
import { consumeRateLimit, resetRateLimits } from '../db/rate-limit';
import { signInCodeMail, singleSignOnMail } from '../mail/messages';
import { sendMail } from '../mail/send';
import { log } from '../util/log';
import { randomSecret, sha256Hex } from '../util/secrets';
import { fromNow, MINUTE } from '../util/time';
import { loadAccount, maySignInWithCode, resolveAccountType } from './account';
import { clientIp } from './client-ip';
import { guessCodeLimits, sendCodeLimits, unusedCodeLimit } from './code-limits';
import { notAdmittedFailure, recordFailure } from './failures';
import { createSession } from './sessions';

const CODE_LIFETIME_MS = 10 * MINUTE;
const MAX_TRIES = 5;

/** Keyed by the request's token, which is not stored, so a copy of the database cannot be searched for the code. */
function hashCode(code: string, otpToken: string): string {
  return createHmac('sha256', otpToken).update(code).digest('hex');
}

async function deliver(email: string, code: string, client: string): Promise<void> {
  const account = await loadAccount(db(), email);
  if (maySignInWithCode(account)) {
    if (await sendMail(signInCodeMail(email, code))) return;
    return recordFailure({ kind: 'mail', email, reason: 'The mail with their code could not be sent.' });
  }
  const admitted = resolveAccountType(account) !== undefined;
  const detail = admitted ? 'this domain uses single sign-on only' : 'this email may not sign in';
  await writeAudit(db(), { actor: email, client, action: 'sign-in.refused', detail });
  log('info', 'sign-in.no-code', { email, reason: detail });
  await recordFailure(
    admitted ? { kind: 'sso-only', email, reason: 'They asked for a mailed code.' } : notAdmittedFailure(account),
  );
  if (admitted) await sendMail(singleSignOnMail(email));
}

export type IssuedCode = { otpToken: string; deliver(): Promise<void> } | { wait: number };

/**
 * Does the same work for every email, so that the response and its timing do not reveal who may sign in. Only
 * `deliver`, which runs after the response, checks that.
 */
export async function issueCode(email: string, headers: Headers, replaces?: string): Promise<IssuedCode> {
  const client = clientIp(headers);
  const wait = await consumeRateLimit(db(), ...(await sendCodeLimits(email, client)));
  if (wait) return { wait };

  const otpToken = randomSecret();
  const code = String(randomInt(1_000_000)).padStart(6, '0');
  if (replaces) await db().signInCode.deleteMany({ where: { requestHash: sha256Hex(replaces) } });
  await db().signInCode.create({
    data: {
      requestHash: sha256Hex(otpToken),
      email,
      codeHash: hashCode(code, otpToken),
      expiresAt: fromNow(CODE_LIFETIME_MS),
    },
  });
  return { otpToken, deliver: () => deliver(email, code, client) };
}

export type RedeemResult = { session: Session } | { problem: 'wrong-code' | 'dead-code' } | { wait: number };

export async function redeemCode(
  { email, otp, otpToken }: { email: string; otp: string; otpToken: string },
  headers: Headers,
): Promise<RedeemResult> {
  const requestHash = sha256Hex(otpToken);
  // Count the try before comparing the code, or parallel guesses could exceed `MAX_TRIES`.
  const [tried] = await db().signInCode.updateManyAndReturn({
    where: { requestHash, email, tries: { lt: MAX_TRIES }, expiresAt: { gt: new Date() } },
    data: { tries: { increment: 1 } },
  });
  if (!tried) return { problem: 'dead-code' };

  const client = clientIp(headers);
  const limits = await guessCodeLimits(email, client);
  const wait = await consumeRateLimit(db(), ...limits);
  if (wait) return { wait };

  const matches = timingSafeEqual(Buffer.from(tried.codeHash), Buffer.from(hashCode(otp, otpToken)));
  if (!matches || !maySignInWithCode(await loadAccount(db(), email))) {
    await writeAudit(db(), { actor: email, client, action: 'sign-in.refused', detail: 'wrong code' });
    return { problem: 'wrong-code' };
  }
  return db().$transaction(async (transaction) => {
    const { count } = await transaction.signInCode.deleteMany({ where: { requestHash } });
    if (count === 0) return { problem: 'dead-code' };
    await resetRateLimits(transaction, [...limits, unusedCodeLimit(client)]);
    return { session: await createSession(transaction, { email, method: 'code' }, headers) };
  });
}
