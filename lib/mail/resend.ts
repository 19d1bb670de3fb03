import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { Resend } from 'resend';
import { environment } from '../settings/environment';
import { type MailMessage, renderMail } from './message';

const MAX_ATTEMPTS = 3;
const TIMEOUT_MS = 8_000;
const MAX_RETRY_DELAY_S = 5;

export interface MailFailure {
  kind: string;
  reason: string;
  status: number | null;
}

const TIMEOUT_FAILURE: MailFailure = {
  kind: 'timeout',
  reason: `Resend did not answer within ${TIMEOUT_MS / 1000} seconds`,
  status: null,
};

/** An exhausted quota is a 429 too, but retrying does not help, so this checks the error's kind instead. */
function isRetryable({ kind, status }: MailFailure): boolean {
  return kind === 'rate_limit_exceeded' || status === null || status >= 500;
}

/** Retries temporary failures, with one idempotency key so that the mail never arrives twice. */
export async function sendThroughResend(
  key: string,
  from: string,
  message: MailMessage,
): Promise<MailFailure | undefined> {
  const mail = renderMail(from, message);
  const idempotencyKey = randomUUID();
  const baseUrl = environment().RESEND_BASE_URL?.replace(/\/+$/, '');
  for (let attempt = 1; ; attempt++) {
    const options = { idempotencyKey, signal: AbortSignal.timeout(TIMEOUT_MS) };
    const { error, headers } = await new Resend(key, { baseUrl }).emails.send(mail, options);
    if (!error) return undefined;
    if (options.signal.aborted) return TIMEOUT_FAILURE;
    const reason = error.statusCode === null ? 'Resend could not be reached' : error.message;
    const failure = { kind: error.name, reason, status: error.statusCode ?? null };
    if (attempt === MAX_ATTEMPTS || !isRetryable(failure)) return failure;
    await pause(Math.min(Number(headers?.['retry-after']) || attempt / 2, MAX_RETRY_DELAY_S) * 1000);
  }
}
