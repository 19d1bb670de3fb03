import { setTimeout as pause } from 'node:timers/promises';
// The alias is needed because next-auth, which never loads nodemailer here, refuses any version after 8 as its peer.
import { createTransport, type Transporter } from 'nodemailer-10';
import { readCertificates } from '../settings/certificates';
import { environment } from '../settings/environment';
import { emailDomain, parseMailbox } from '../util/email';
import { errorMessage } from '../util/user-error';
import { type MailMessage, renderMail } from './message';
import type { MailFailure } from './resend';

const MAX_ATTEMPTS = 3;
const TIMEOUT_MS = '8000';

/** The name to greet with. In a container nodemailer would use `[127.0.0.1]`, which Google's relay turns away. */
function greetingName(): string | undefined {
  const { AUTH_URL, EMAIL_FROM = '' } = environment();
  const names = [AUTH_URL ? new URL(AUTH_URL).hostname : '', emailDomain(parseMailbox(EMAIL_FROM)?.email ?? '')];
  return names.find((name) => /^[\w.-]+\.[a-z][\w-]*$/i.test(name));
}

/**
 * Requires TLS for any host but localhost, because codes and the password would otherwise be sent unencrypted.
 * `requireTLS=false` in the URL turns that off.
 */
function transportFor(smtpUrl: string): Transporter {
  const url = new URL(smtpUrl);
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(url.hostname);
  const defaults = {
    requireTLS: String(!isLocal),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  const { SMTP_CA_CERT } = environment();
  const tls = { rejectUnauthorized: true, ...(SMTP_CA_CERT && { ca: readCertificates('SMTP_CA_CERT', SMTP_CA_CERT) }) };
  return createTransport({ url: url.href, name: greetingName(), tls });
}

async function catchMailFailure(attempt: () => Promise<unknown>): Promise<MailFailure | undefined> {
  try {
    await attempt();
    return undefined;
  } catch (error) {
    const { code = 'smtp', responseCode = null } = error as { code?: string; responseCode?: number };
    return { kind: code, reason: errorMessage(error), status: responseCode };
  }
}

/** Connects and signs in, and sends nothing. */
export function verifySmtp(url: string): Promise<MailFailure | undefined> {
  return catchMailFailure(() => transportFor(url).verify());
}

/** Retries only on a temporary (4xx) reply, because after any other error the mail may already have arrived. */
export async function sendThroughSmtp(
  url: string,
  from: string,
  message: MailMessage,
): Promise<MailFailure | undefined> {
  const mail = renderMail(from, message);
  for (let attempt = 1; ; attempt++) {
    const failure = await catchMailFailure(() => transportFor(url).sendMail(mail));
    if (attempt === MAX_ATTEMPTS || !String(failure?.status).startsWith('4')) return failure;
    await pause(attempt * 500);
  }
}
