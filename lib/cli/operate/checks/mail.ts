import { Resend } from 'resend';
import { deliverMail } from '../../../mail/send';
import { verifySmtp } from '../../../mail/smtp';
import { smtpAdvice } from '../../../mail/smtp-advice';
import { hasMailService, isDeployed } from '../../../settings/deployment';
import type { Environment } from '../../../settings/schema';
import { emailDomain, parseEmail, parseMailbox } from '../../../util/email';
import { type Finding, findingBuilders } from './finding';

const { ok, warn, fail } = findingBuilders('mail');

async function resendFinding(key: string, from: string): Promise<Finding> {
  const { data, error } = await new Resend(key).domains.list({ limit: 100 });
  if (error?.name === 'restricted_api_key') return ok('Resend knows the key. Add --mail-to to try the sender too');
  if (error) return fail(`Resend says: ${error.message}. Check RESEND_API_KEY`);
  const domain = emailDomain(parseMailbox(from)?.email ?? '');
  if (data.data.some(({ name, status }) => name === domain && status === 'verified'))
    return ok(`Resend sends for ${domain}`);
  return fail(`Resend has not verified ${domain}. Verify it there, or change EMAIL_FROM`);
}

async function smtpFinding(url: string): Promise<Finding> {
  const { host } = new URL(url);
  const failure = await verifySmtp(url);
  return failure
    ? fail(`${host}: ${failure.reason.trim().replace(/\.$/, '')}. ${smtpAdvice(url, failure)}`)
    : ok(`${host} accepts the connection`);
}

async function testMailFinding(recipient: string): Promise<Finding> {
  const to = parseEmail(recipient);
  if (!to) return fail(`"${recipient}" is not an email. Fix --mail-to`);
  const failure = await deliverMail({ to, subject: 'A test from Carrel', paragraphs: ['Mail works.'] });
  return failure ? fail(`${failure.reason}. Check EMAIL_FROM and the mail service`) : ok(`sent a test email to ${to}`);
}

export async function mailFinding(settings: Environment, mailTo?: string): Promise<Finding> {
  const { SMTP_URL, RESEND_API_KEY = '', EMAIL_FROM = '' } = settings;
  if (!hasMailService(settings)) {
    const remedy = 'No mail can be sent. Set EMAIL_FROM, and RESEND_API_KEY or SMTP_URL';
    if (mailTo) return fail(remedy);
    return isDeployed(settings) ? warn(remedy) : ok('none is set up, so codes are shown in the terminal');
  }
  if (mailTo) return testMailFinding(mailTo);
  return SMTP_URL ? smtpFinding(SMTP_URL) : resendFinding(RESEND_API_KEY, EMAIL_FROM);
}
