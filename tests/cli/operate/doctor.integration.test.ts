import { afterEach, expect, inject, onTestFinished, test, vi } from 'vitest';
import { type DoctorOptions, runDoctorChecks } from '@/lib/cli/operate/doctor';
import { migrate } from '@/lib/db/migrate';
import { freePort } from '../../support/free-port';
import { startMailServer } from '../../support/mail-server';
import { freshDatabase, query } from '../../support/postgres';
import { runCarrel } from '../../support/server';
import { ROOT, scratchFolder } from '../../support/site';
import { startSmtpServer } from '../../support/smtp-server';

afterEach(() => void vi.unstubAllEnvs());

async function report(env: Record<string, string>, options: DoctorOptions = {}): Promise<string> {
  for (const [name, value] of Object.entries({ CARREL_ROOT: ROOT, CARREL_HOME: scratchFolder(), ...env }))
    vi.stubEnv(name, value);
  let lines = '';
  for await (const { verdict, topic, text } of runDoctorChecks(options)) lines += `${verdict} ${topic} ${text}\n`;
  return lines;
}

test('a laptop needs nothing, and a server is told all that it lacks', async () => {
  expect(await runCarrel(['doctor'])).toMatchObject({ code: 0, stdout: expect.not.stringMatching(/^(warn|fail)/m) });
  const { code, stdout } = await runCarrel(['doctor', '--deployed']);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /AUTH_SECRET is missing. Make one[\s\S]*AUTH_URL is missing. Set it[\s\S]*Nobody could sign in/,
  );
});

test('every wrong setting is named at once', async () => {
  expect(await report({ SMTP_URL: 'mail.example.com', SESSION_DAYS: '0' })).toMatch(
    /fail settings SESSION_DAYS must[\s\S]*SMTP_URL is not an SMTP URL[\s\S]*EMAIL_FROM is missing/,
  );
});

test('it tells an unreachable database from an unmigrated one, and migrates nothing', async () => {
  expect(await report({ DATABASE_URL: `postgresql://127.0.0.1:${await freePort()}/x` })).toMatch(
    /fail database .*Check DATABASE_URL/,
  );
  const DATABASE_URL = await freshDatabase(inject('postgresUrl'));
  expect(await report({ DATABASE_URL })).toMatch(/warn migrations 0001_initial.*carrel migrate/);
  expect(await query(DATABASE_URL, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  await migrate(DATABASE_URL, 'prisma/migrations');
  expect(await report({ DATABASE_URL })).toMatch(/ok migrations.*\nwarn admins .*ADMIN_EMAILS/);
});

test('it signs in to the SMTP server, and sends a mail only when asked', async () => {
  const { url, mails } = await startSmtpServer();
  const env = { SMTP_URL: url, EMAIL_FROM: 'docs@example.com' };
  expect(await report({ ...env, SMTP_URL: url.replace('word', 'wrong') })).toMatch(
    /fail mail .*Wrong password. Check SMTP_URL/,
  );
  expect(await report(env)).toContain('ok mail');
  await report(env, { mailTo: 'me@example.com' });
  expect(mails).toMatchObject([{ to: ['me@example.com'] }]);
});

test("it asks Resend about the key and the sender's domain", async () => {
  const { env, stop } = await startMailServer();
  onTestFinished(stop);
  expect(await report(env)).toContain('ok mail Resend sends for example.com');
  expect(await report({ ...env, EMAIL_FROM: 'docs@example.org' })).toContain(
    'fail mail Resend has not verified example.org',
  );
  expect(await report({ ...env, RESEND_API_KEY: 're_wrong' })).toContain('API key is invalid. Check RESEND_API_KEY');
});
