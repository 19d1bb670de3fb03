import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { Resend } from 'resend';
import { environment } from '../settings/environment';
import { htmlOf, type Message, subjectOf, textOf } from './message';

const ATTEMPTS = 3;
const TIMEOUT_MS = 8_000;
const LONGEST_WAIT_S = 5;

export interface MailFailure {
  kind: string;
  reason: string;
  status: number | null;
}

const NO_ANSWER: MailFailure = {
  kind: 'timeout',
  reason: `Resend did not answer within ${TIMEOUT_MS / 1000} seconds`,
  status: null,
};

/** A spent quota is a 429 too, but no retry mends it. */
function mayPass({ kind, status }: MailFailure): boolean {
  return kind === 'rate_limit_exceeded' || status === null || status >= 500;
}

/** Tries again after a passing fault, under one idempotency key so that the mail never arrives twice. */
export async function sendThroughResend(key: string, from: string, message: Message): Promise<MailFailure | undefined> {
  const mail = { from, to: message.to, subject: subjectOf(message), text: textOf(message), html: htmlOf(message) };
  const idempotencyKey = randomUUID();
  const baseUrl = environment().RESEND_BASE_URL?.replace(/\/+$/, '');
  for (let attempt = 1; ; attempt++) {
    const options = { idempotencyKey, signal: AbortSignal.timeout(TIMEOUT_MS) };
    const { error, headers } = await new Resend(key, { baseUrl }).emails.send(mail, options);
    if (!error) return undefined;
    if (options.signal.aborted) return NO_ANSWER;
    const reason = error.statusCode === null ? 'Resend could not be reached' : error.message;
    const failure = { kind: error.name, reason, status: error.statusCode ?? null };
    if (attempt === ATTEMPTS || !mayPass(failure)) return failure;
    await pause(Math.min(Number(headers?.['retry-after']) || attempt / 2, LONGEST_WAIT_S) * 1000);
  }
}
