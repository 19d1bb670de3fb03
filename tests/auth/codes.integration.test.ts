import { beforeEach, expect, test, vi } from 'vitest';
import { COMMAND_LINE } from '@/lib/admin/actor';
import { removePeople } from '@/lib/admin/people/block-people';
import { issueCode, redeemCode } from '@/lib/auth/codes';
import { db } from '@/lib/db/client';
import { HOUR, MINUTE } from '@/lib/util/time';
import { advanceClock, setUpAccessTests } from '../support/people';

const email = 'reader@example.com';
const context = setUpAccessTests();

beforeEach(() => void vi.stubEnv('ALLOWED_DOMAINS', 'example.com'));

const from = (client: number) => new Headers({ 'x-carrel-peer': `192.0.2.${client}` });
const otherThan = (otp: string) => (otp === '000000' ? '111111' : '000000');

async function issue(address: string, client = 1, replaces?: string): Promise<string> {
  const issued = await issueCode(address, from(client), replaces);
  if ('wait' in issued) throw new Error('limited');
  await issued.deliver();
  return issued.otpToken;
}

async function ask(client = 1, replaces?: string) {
  return { email, otpToken: await issue(email, client, replaces), otp: await context.mail.nextCode(email) };
}

test('50 parallel guesses get five tries between them, and then the right code is dead', async () => {
  const asked = await ask();
  const answers = await Promise.all(
    Array.from({ length: 50 }, (_, client) => redeemCode({ ...asked, otp: otherThan(asked.otp) }, from(client))),
  );
  expect(answers.filter((answer) => 'problem' in answer && answer.problem === 'wrong-code')).toHaveLength(5);
  expect(await redeemCode(asked, from(1))).toEqual({ problem: 'dead-code' });
});

test('one code opens one session', async () => {
  const asked = await ask();
  const answers = await Promise.all(Array.from({ length: 20 }, () => redeemCode(asked, from(1))));
  expect(answers.filter((answer) => 'session' in answer)).toHaveLength(1);
  expect(await db().session.count()).toBe(1);
  expect(await db().auditEntry.count({ where: { action: 'sign-in', actor: email } })).toBe(1);
});

test('a code is stored hashed, and is tied to its email and its request', async () => {
  const asked = await ask();
  const [row] = await db().signInCode.findMany();
  expect(Object.values(row ?? {})).not.toContain(asked.otp);
  expect(JSON.stringify(row)).not.toContain(asked.otpToken);

  const strangers = await issue('other@example.com', 2);
  expect(await redeemCode({ ...asked, otpToken: strangers }, from(2))).toEqual({ problem: 'dead-code' });
  expect(await redeemCode({ ...asked, email: 'other@example.com' }, from(1))).toEqual({ problem: 'dead-code' });
  expect(await redeemCode(asked, from(1))).toHaveProperty('session');
});

test('a code lasts ten minutes', async () => {
  const [early, late] = [await ask(), await ask()];
  advanceClock(9 * MINUTE);
  expect(await redeemCode(early, from(1))).toHaveProperty('session');
  advanceClock(MINUTE + 1);
  expect(await redeemCode(late, from(1))).toEqual({ problem: 'dead-code' });
});

test("one's own new code ends the one before, and a stranger's does not", async () => {
  const first = await ask();
  const second = await ask(1, first.otpToken);
  await ask(2);
  expect(await redeemCode(first, from(1))).toEqual({ problem: 'dead-code' });
  expect(await redeemCode(second, from(1))).toHaveProperty('session');
});

test('an email that may not sign in gets the same answers, and no mail', async () => {
  const otpToken = await issue('stranger@example.org');
  expect(otpToken).toMatch(/^[\w-]{43}$/);
  expect(await redeemCode({ email: 'stranger@example.org', otp: '123456', otpToken }, from(1))).toEqual({
    problem: 'wrong-code',
  });
  expect(context.mail.mails).toEqual([]);
});

test('someone who is removed after asking cannot use their code, though their domain is allowed', async () => {
  const asked = await ask();
  await removePeople(COMMAND_LINE, { emails: email });
  expect(await redeemCode(asked, from(1))).toEqual({ problem: 'wrong-code' });
});

test('one client is limited for an email and in all, without shutting out another', async () => {
  const sends = await Promise.all(Array.from({ length: 70 }, () => issueCode(email, from(9))));
  expect(sends.filter((sent) => 'otpToken' in sent)).toHaveLength(5);
  expect(await issueCode('other@example.com', from(9))).toHaveProperty('wait');
  expect(await redeemCode(await ask(1), from(1))).toHaveProperty('session');
});

test("one stranger cannot spend a day's mail, and an office that signs in never meets that limit", async () => {
  await redeemCode(await ask(9), from(9));
  let sent = 0;
  for (let round = 0; round < 2; round++, advanceClock(15 * MINUTE)) {
    for (let n = 0; n < 50; n++) if ('otpToken' in (await issueCode(`${round}.${n}@example.com`, from(9)))) sent++;
  }
  expect(sent).toBe(80);
  expect(await redeemCode(await ask(9), from(9))).toHaveProperty('session');
  expect(await issueCode('next@example.com', from(9))).toHaveProperty('otpToken');
});

test('a session that has expired no longer makes its client a familiar one', async () => {
  await redeemCode(await ask(1), from(1));
  await db().session.updateMany({ data: { expiresAt: new Date(Date.now() - 1) } });
  for (let client = 10; client < 30; client++) await issueCode(email, from(client));
  expect(await issueCode(email, from(1))).toHaveProperty('wait');
});

test('many strangers spend the sends of an email for a quarter of an hour, but not from a familiar client', async () => {
  await redeemCode(await ask(1), from(1));
  for (let client = 10; client < 30; client++) await issueCode(email, from(client));
  expect(await issueCode(email, from(2))).toHaveProperty('wait');
  expect(await issueCode(email, from(1))).toHaveProperty('otpToken');
  advanceClock(15 * MINUTE);
  expect(await issueCode(email, from(2))).toHaveProperty('otpToken');
});

test('a new code does not reset the count of wrong guesses', async () => {
  for (let round = 0; round < 3; round++) {
    const asked = await ask();
    for (let guess = 0; guess < 5; guess++) await redeemCode({ ...asked, otp: otherThan(asked.otp) }, from(1));
  }
  expect(await redeemCode(await ask(), from(1))).toHaveProperty('wait');
  advanceClock(HOUR);
  expect(await redeemCode(await ask(), from(1))).toHaveProperty('session');
});
