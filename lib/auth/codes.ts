import { createHmac, randomInt, timingSafeEqual } from 'node:crypto';
import { writeAudit } from '../admin/audit';
import { db } from '../db/client';
import type { Session } from '../db/generated/client';
import { resetLimits, waitFor } from '../db/rate-limit';
import { log } from '../log';
import { codeMail, singleSignOnMail } from '../mail/messages';
import { sendMail } from '../mail/send';
import { fromNow, MINUTE } from '../time';
import { accountOf, mayUseCode, standingOf } from './admission';
import { clientAddress } from './client-address';
import { guessLimits, sendLimits, unusedCodeLimit } from './code-limits';
import { hashOf, randomSecret } from './secrets';
import { openSession } from './sessions';

const CODE_LIFETIME = 10 * MINUTE;
const MOST_TRIES = 5;

/** Keyed by the request's token, which is not stored, so a copy of the database cannot be searched for the code. */
function codeHashOf(code: string, otpToken: string): string {
  return createHmac('sha256', otpToken).update(code).digest('hex');
}

async function deliver(email: string, code: string, client: string): Promise<void> {
  const account = await accountOf(db(), email);
  if (mayUseCode(account)) return void (await sendMail(codeMail(email, code)));
  const admitted = standingOf(account) !== undefined;
  const detail = admitted ? 'this domain uses single sign-on only' : 'this address may not sign in';
  await writeAudit(db(), { actor: email, client, action: 'sign-in.refused', detail });
  log('info', 'sign-in.no-code', { email, reason: detail });
  if (admitted) await sendMail(singleSignOnMail(email));
}

export type IssuedCode = { otpToken: string; deliver(): Promise<void> } | { wait: number };

/** Does the same work for every address. Only `deliver`, which runs after the response, asks who may sign in. */
export async function issueCode(email: string, headers: Headers, replaces?: string): Promise<IssuedCode> {
  const client = clientAddress(headers);
  const wait = await waitFor(db(), ...(await sendLimits(email, client)));
  if (wait) return { wait };

  const otpToken = randomSecret();
  const code = String(randomInt(1_000_000)).padStart(6, '0');
  if (replaces) await db().signInCode.deleteMany({ where: { requestHash: hashOf(replaces) } });
  await db().signInCode.create({
    data: {
      requestHash: hashOf(otpToken),
      email,
      codeHash: codeHashOf(code, otpToken),
      expiresAt: fromNow(CODE_LIFETIME),
    },
  });
  return { otpToken, deliver: () => deliver(email, code, client) };
}

export type Redeemed = { session: Session } | { problem: 'wrong-code' | 'dead-code' } | { wait: number };

export async function redeemCode(
  { email, otp, otpToken }: { email: string; otp: string; otpToken: string },
  headers: Headers,
): Promise<Redeemed> {
  const requestHash = hashOf(otpToken);
  // The try is taken before the code is compared, so that parallel guesses cannot share one.
  const [tried] = await db().signInCode.updateManyAndReturn({
    where: { requestHash, email, tries: { lt: MOST_TRIES }, expiresAt: { gt: new Date() } },
    data: { tries: { increment: 1 } },
  });
  if (!tried) return { problem: 'dead-code' };

  const client = clientAddress(headers);
  const limits = await guessLimits(email, client);
  const wait = await waitFor(db(), ...limits);
  if (wait) return { wait };

  const matches = timingSafeEqual(Buffer.from(tried.codeHash), Buffer.from(codeHashOf(otp, otpToken)));
  if (!matches || !mayUseCode(await accountOf(db(), email))) {
    await writeAudit(db(), { actor: email, client, action: 'sign-in.refused', detail: 'wrong code' });
    return { problem: 'wrong-code' };
  }
  return db().$transaction(async (transaction) => {
    const { count } = await transaction.signInCode.deleteMany({ where: { requestHash } });
    if (count === 0) return { problem: 'dead-code' };
    await resetLimits(transaction, [...limits, unusedCodeLimit(client)]);
    return { session: await openSession(transaction, { email, method: 'code' }, headers) };
  });
}
