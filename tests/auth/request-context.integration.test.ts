import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import pg from 'pg';
import { expect, test, vi } from 'vitest';
import { COMMAND_LINE } from '@/lib/admin/actor';
import { addGrant } from '@/lib/admin/content/add-grant';
import { setRule } from '@/lib/admin/content/set-rule';
import { deleteDomain, saveDomain } from '@/lib/admin/domains/domains';
import { mapGroup } from '@/lib/admin/domains/groups';
import { endSessions, removePeople, suspendPeople } from '@/lib/admin/people/block-people';
import { takeRoles } from '@/lib/admin/people/take-roles';
import { createToken } from '@/lib/admin/tokens/create-token';
import { claimFirstAdmin, createFirstAdminLink } from '@/lib/auth/first-admin';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { endSession } from '@/lib/auth/sessions';
import { connectTo, db, disconnect } from '@/lib/db/client';
import { DAY, fromNow, HOUR } from '@/lib/util/time';
import {
  addSignedInPerson,
  advanceClock,
  bearer,
  createSessionHeaders,
  deployPages,
  isAllowedToRead,
  PAGES,
  setUpAccessTests,
} from '../support/people';

setUpAccessTests();

const email = 'reader@example.com';
const PAY = 'docs/hr/pay.md';
const restrictHr = () => setRule(COMMAND_LINE, { place: 'docs/hr', kind: 'roles', roles: 'hr' });
const via = async (headers: Headers) => (await resolveRequestContext(headers)).via;

test('a visit costs one round trip, however it signs in, and shares one policy', async () => {
  const session = await addSignedInPerson(email, { roles: ['HR'] });
  const token = bearer((await createToken(COMMAND_LINE, { email })).secret);
  // The first request of a build records its rules, which the next one loads.
  await resolveRequestContext(session);
  const { policy } = await resolveRequestContext(session);
  const queries = vi.spyOn(pg.Client.prototype, 'query');
  for (const headers of [session, token, new Headers()])
    expect((await resolveRequestContext(headers)).policy).toBe(policy);
  expect(queries).toHaveBeenCalledTimes(3);
  expect(await resolveRequestContext(token)).toMatchObject({
    via: 'token',
    email,
    reader: { accountType: 'member', roles: ['hr'] },
  });
});

test('a rule, a lost role and a new build each count from the next request', async () => {
  const [member, hr] = [
    await addSignedInPerson('member@example.com'),
    await addSignedInPerson(email, { roles: ['hr'] }),
  ];
  expect(await isAllowedToRead(member, PAY)).toBe(true);
  await restrictHr();
  expect([await isAllowedToRead(member, PAY), await isAllowedToRead(hr, PAY)]).toEqual([false, true]);
  await takeRoles(COMMAND_LINE, { emails: email, roles: 'hr' });
  expect(await isAllowedToRead(hr, PAY)).toBe(false);
  deployPages(PAGES, {
    restrictions: [{ place: 'docs', rule: { kind: 'roles', roles: ['x'] }, file: 'docs/_category_.json' }],
  });
  expect(await isAllowedToRead(member, 'docs/intro.md')).toBe(false);
});

test('the end dates of a role and of a grant count as they pass', async () => {
  const until = fromNow(HOUR).toISOString();
  await restrictHr();
  await addGrant(COMMAND_LINE, { place: PAY, email: 'guest@example.org', until });
  const [hr, guest] = [
    await addSignedInPerson(email, { roles: ['hr'], until }),
    await createSessionHeaders('guest@example.org'),
  ];
  expect([
    await isAllowedToRead(hr, PAY),
    await isAllowedToRead(guest, PAY),
    await isAllowedToRead(guest, 'docs/intro.md'),
  ]).toEqual([true, true, false]);
  advanceClock(HOUR);
  expect([await isAllowedToRead(hr, PAY), await isAllowedToRead(guest, PAY)]).toEqual([false, false]);
});

test.each([
  ['signing out', (headers: Headers) => endSession(headers)],
  ['ending all sessions', () => endSessions(COMMAND_LINE, { emails: email })],
  ['suspension', () => suspendPeople(COMMAND_LINE, { emails: email })],
  ['its absolute lifetime', () => advanceClock(30 * DAY + 1_000)],
])('a session ends on the server with %s', async (_, end) => {
  const headers = await addSignedInPerson(email);
  expect(await via(headers)).toBe('session');
  await end(headers);
  expect(await via(headers)).toBe('none');
});

test('an allowed domain is checked on every request, and never lets a removed person back', async () => {
  await saveDomain(COMMAND_LINE, { name: 'example.com', admitsAll: true, roles: 'staff' });
  const headers = await createSessionHeaders(email);
  expect((await resolveRequestContext(headers)).reader).toMatchObject({ accountType: 'member', roles: ['staff'] });
  expect(
    (await resolveRequestContext(await addSignedInPerson('temp@example.com', { standing: 'guest' }))).reader.roles,
  ).toEqual([]);
  await deleteDomain(COMMAND_LINE, { name: 'example.com' });
  expect(await via(headers)).toBe('none');

  vi.stubEnv('ALLOWED_DOMAINS', 'example.com');
  expect(await via(headers)).toBe('session');
  expect(await via(await createSessionHeaders('reader@sub.example.com'))).toBe('none');
  await removePeople(COMMAND_LINE, { emails: email });
  expect(await via(await createSessionHeaders(email))).toBe('none');
});

test('a grant makes an unknown email a guest, and leaves one from an allowed domain a member', async () => {
  vi.stubEnv('ALLOWED_DOMAINS', 'example.com');
  for (const [address, standing] of [
    [email, 'member'],
    ['guest@example.org', 'guest'],
  ] as const) {
    await addGrant(COMMAND_LINE, { place: PAY, email: address });
    expect((await resolveRequestContext(await createSessionHeaders(address))).reader.accountType).toBe(standing);
  }
});

test('a token is stored hashed and expires, and a bad one never falls back on a cookie', async () => {
  const session = await addSignedInPerson(email);
  const { secret = '' } = await createToken(COMMAND_LINE, { email, days: 1 });
  expect(JSON.stringify([await db().apiToken.findMany(), await db().auditEntry.findMany()])).not.toContain(secret);
  advanceClock(DAY + 1_000);
  for (const token of [secret, 'nonsense', '']) {
    session.set('authorization', `Bearer ${token}`);
    expect(await resolveRequestContext(session)).toMatchObject({
      via: 'none',
      badCredential: true,
      reader: { accountType: 'visitor' },
    });
  }
});

test('a cookie made with another secret is no session', async () => {
  vi.stubEnv('AUTH_SECRET', 'x'.repeat(32));
  const headers = await addSignedInPerson(email);
  vi.stubEnv('AUTH_SECRET', 'y'.repeat(32));
  expect(await via(headers)).toBe('none');
});

test('a domain for single sign-on only ends other sessions, and mapped roles lapse with theirs', async () => {
  for (const name of ['OIDC_ISSUER', 'OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET'])
    vi.stubEnv(name, 'https://id.example.com');
  const [byCode, bySso] = [
    await addSignedInPerson(email),
    await createSessionHeaders(email, { method: 'sso', groups: ['People Ops'] }),
  ];
  await mapGroup(COMMAND_LINE, { group: 'People Ops', role: 'hr' });
  expect([
    (await resolveRequestContext(byCode)).reader.roles,
    (await resolveRequestContext(bySso)).reader.roles,
  ]).toEqual([[], ['hr']]);
  await saveDomain(COMMAND_LINE, { name: 'example.com', ssoOnly: true });
  expect([await via(byCode), await via(bySso)]).toEqual(['none', 'session']);
  advanceClock(12 * HOUR + 1_000);
  expect(await via(bySso)).toBe('none');
});

test('the first-admin link makes one admin, and exists only on a laptop that has none', async () => {
  const token = new URL(String(await createFirstAdminLink('http://localhost'))).searchParams.get('token') ?? '';
  vi.stubEnv('CARREL_LOOPBACK', '0');
  expect([await createFirstAdminLink('http://localhost'), await claimFirstAdmin(token, email, new Headers())]).toEqual([
    undefined,
    undefined,
  ]);
  vi.stubEnv('CARREL_LOOPBACK', '1');
  expect(await claimFirstAdmin('guess', email, new Headers())).toBeUndefined();

  await Promise.all(['a', 'b', 'c'].map((name) => claimFirstAdmin(token, `${name}@example.com`, new Headers())));
  expect(await db().person.findMany()).toMatchObject([{ standing: 'admin' }]);
  expect(await createFirstAdminLink('http://localhost')).toBeUndefined();
});

test('a visit throws when the database hangs or is gone, even with the policy in memory', async () => {
  await resolveRequestContext(new Headers());
  const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  await disconnect();
  connectTo(`postgresql://postgres@127.0.0.1:${(silent.address() as AddressInfo).port}/carrel`);
  await expect(resolveRequestContext(new Headers())).rejects.toThrow(/timeout/);
  silent.close();
  await expect(resolveRequestContext(new Headers())).rejects.toThrow(/reach database/);
});
