import { setTimeout as pause } from 'node:timers/promises';
import { createTransport, type Transporter } from 'nodemailer';
import { messageOf } from '../user-error';
import { htmlOf, type Message, subjectOf, textOf } from './message';
import type { MailFailure } from './resend';

const ATTEMPTS = 3;
const TIMEOUT_MS = '8000';

/** Codes and the password cross a network only under TLS, unless the address itself says `requireTLS=false`. */
function transportFor(address: string): Transporter {
  const url = new URL(address);
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(url.hostname);
  const defaults = {
    requireTLS: String(!isLocal),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  return createTransport(url.href);
}

async function failureOf(attempt: Promise<unknown>): Promise<MailFailure | undefined> {
  try {
    await attempt;
    return undefined;
  } catch (error) {
    const { code = 'smtp', responseCode = null } = error as { code?: string; responseCode?: number };
    return { kind: code, reason: messageOf(error), status: responseCode };
  }
}

/** Connects and signs in, and sends nothing. */
export function trySmtp(url: string): Promise<MailFailure | undefined> {
  return failureOf(transportFor(url).verify());
}

/** Tries again only when the server itself says "later", since after any other fault the mail may have arrived. */
export async function sendThroughSmtp(url: string, from: string, message: Message): Promise<MailFailure | undefined> {
  const mail = { from, to: message.to, subject: subjectOf(message), text: textOf(message), html: htmlOf(message) };
  for (let attempt = 1; ; attempt++) {
    const failure = await failureOf(transportFor(url).sendMail(mail));
    if (attempt === ATTEMPTS || !String(failure?.status).startsWith('4')) return failure;
    await pause(attempt * 500);
  }
}
