import { expect, type Page } from '@playwright/test';
import { gotoHydrated, serverForTests, test } from '../../support/browser';
import { type MailServer, startMailServer } from '../../support/mail-server';
import { postAdminOperation, signInByMail } from '../../support/sessions';
import { makeSite } from '../../support/site';

const QUOTA = { statusCode: 429, name: 'daily_quota_exceeded', message: 'You have reached your daily quota' };
const TOO_FAST = { statusCode: 429, name: 'rate_limit_exceeded', message: 'Too many requests' };
const UNVERIFIED = { statusCode: 403, name: 'validation_error', message: 'The example.com domain is not verified' };
const BROKEN = { statusCode: 500, name: 'internal_server_error', message: 'An unexpected error occurred' };

/** What Resend does at each attempt that Carrel should make, and what the log should then say. */
const FAULTS: Record<string, [MailServer['failures'], object]> = {
  'a spent quota': [[QUOTA], { status: 429, reason: QUOTA.message }],
  'a rate limit': [Array(3).fill(TOO_FAST), { status: 429, reason: TOO_FAST.message }],
  'a refused sender': [[UNVERIFIED], { status: 403, reason: UNVERIFIED.message }],
  'a server error': [Array(3).fill(BROKEN), { status: 500, reason: BROKEN.message }],
  'a broken connection': [Array(3).fill('hang-up'), { status: null, reason: 'Resend could not be reached' }],
  silence: [['silence'], { status: null, reason: 'Resend did not answer within 8 seconds' }],
};

let mail: MailServer;
const server = serverForTests(async () => {
  mail = await startMailServer();
  const env = { ...mail.env, ALLOWED_DOMAINS: 'example.com', ADMIN_EMAILS: 'admin@example.com' };
  return { site: makeSite({ 'docs/a.md': '# A' }), env };
});
test.afterAll(() => mail.stop());

function failuresFor(email: string): object[] {
  const lines = server.output().match(/^.*"mail\.failed".*(?=\n)/gm) ?? [];
  return lines.map((line) => JSON.parse(line)).filter(({ to }) => to === email);
}

/** All that someone learns by asking for a code, less the email that they typed. */
async function askForCode(page: Page, email: string) {
  await gotoHydrated(page, `${server.origin}/login?next=/docs/a`);
  await page.getByLabel('Email address').fill(email);
  const answered = page.waitForResponse('**/send-otp');
  await page.getByRole('button', { name: 'Send code' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Check your email');
  const answer = await answered;
  const text = (await page.getByRole('main').innerText()).replace(email, '').replace(/ in \d+ s/, '');
  return { status: answer.status(), headers: Object.keys(await answer.allHeaders()).sort(), url: page.url(), text };
}

for (const [name, [faults, logged]] of Object.entries(FAULTS)) {
  test(`${name} at Resend is in the log, and a member sees what a stranger sees`, async ({ page }) => {
    const email = `${name.replaceAll(' ', '-')}@example.com`;
    const before = mail.attempts.length;
    mail.failures.push(...faults);

    const member = await askForCode(page, email);
    // An answer that waited for Resend would give the member away by its delay.
    if (name === 'silence') expect(failuresFor(email)).toEqual([]);
    expect(await askForCode(page, email.replace('.com', '.net'))).toEqual(member);

    await expect.poll(() => failuresFor(email)).toEqual([expect.objectContaining({ level: 'error', ...logged })]);
    expect(mail.attempts.length - before).toBe(faults.length);
    expect(new Set(mail.attempts.slice(before)).size).toBe(1);
  });
}

test('a code that leaves at the third attempt signs its reader in', async ({ page }) => {
  mail.failures.push(BROKEN, 'hang-up');
  await askForCode(page, 'patient@example.com');
  await page.getByLabel('Six-digit code').fill(await mail.nextCode('patient@example.com'));
  await expect(page).toHaveURL(`${server.origin}/docs/a`);
  expect(failuresFor('patient@example.com')).toEqual([]);
});

test('an admin is told that an invitation did not leave, and the person is added all the same', async () => {
  const admin = await signInByMail(server.origin, mail, 'admin@example.com');
  mail.failures.push(UNVERIFIED);
  const { message } = await postAdminOperation(server.origin, admin, 'addPeople', {
    addresses: 'new@example.org',
    invite: true,
  });
  expect(message).toContain('1 mail could not be sent');
  const cookie = await signInByMail(server.origin, mail, 'new@example.org');
  expect((await server.get('/docs/a', undefined, { cookie })).status).toBe(200);
});
