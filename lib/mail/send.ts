import { log } from '../log';
import { isDeployed } from '../settings/deployment';
import { environment } from '../settings/environment';
import { type Message, subjectOf, textOf } from './message';
import { sendThroughResend } from './resend';

function print(message: Message): void {
  // A note that a reader typed must not be able to steer the terminal.
  const body = textOf(message).replace(/[^\P{Cc}\n]/gu, '');
  const text = message.code
    ? `Sign-in code for ${message.to}: ${message.code}`
    : `Mail for ${message.to}: ${subjectOf(message)}\n${body.replace(/^/gm, '  | ')}`;
  console.log(`\n  ${text}\n`);
}

/** Whether the mail left. With no mail key, a server on a laptop shows it in the terminal instead. */
export async function sendMail(message: Message): Promise<boolean> {
  const { RESEND_API_KEY, EMAIL_FROM } = environment();
  if (RESEND_API_KEY && EMAIL_FROM) {
    const failure = await sendThroughResend(RESEND_API_KEY, EMAIL_FROM, message);
    if (failure) log('error', 'mail.failed', { to: message.to, ...failure });
    return !failure;
  }
  if (isDeployed()) log('warn', 'mail.failed', { to: message.to, reason: 'RESEND_API_KEY is not set' });
  else print(message);
  return false;
}
