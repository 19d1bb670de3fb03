import { log } from '../log';
import { isDeployed, sendsMail } from '../settings/deployment';
import { environment } from '../settings/environment';
import { type Message, subjectOf, textOf } from './message';
import { type MailFailure, sendThroughResend } from './resend';

function print(message: Message): void {
  // A note that a reader typed must not be able to steer the terminal.
  const body = textOf(message).replace(/[^\P{Cc}\n]/gu, '');
  const text = message.code
    ? `Sign-in code for ${message.to}: ${message.code}`
    : `Mail for ${message.to}: ${subjectOf(message)}\n${body.replace(/^/gm, '  | ')}`;
  console.log(`\n  ${text}\n`);
}

/** Hands a mail to the service that the settings name, and gives the reason if it did not leave. */
export async function deliver(message: Message): Promise<MailFailure | undefined> {
  const { RESEND_API_KEY, SMTP_URL, EMAIL_FROM = '' } = environment();
  if (SMTP_URL) return (await import('./smtp')).sendThroughSmtp(SMTP_URL, EMAIL_FROM, message);
  if (RESEND_API_KEY) return sendThroughResend(RESEND_API_KEY, EMAIL_FROM, message);
  return { kind: 'not-set-up', reason: 'Neither RESEND_API_KEY nor SMTP_URL is set', status: null };
}

/** Whether the mail left. With no mail service, a server on a laptop shows it in the terminal instead. */
export async function sendMail(message: Message): Promise<boolean> {
  if (!sendsMail(environment()) && !isDeployed()) {
    print(message);
    return false;
  }
  const failure = await deliver(message);
  if (!failure) return true;
  // A server that refuses a mail may quote it.
  const reason = message.code ? failure.reason.replaceAll(message.code, '[hidden]') : failure.reason;
  log('error', 'mail.failed', { to: message.to, ...failure, reason });
  return false;
}
