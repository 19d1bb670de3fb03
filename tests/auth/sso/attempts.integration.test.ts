import { beforeEach, expect, test } from 'vitest';
import { issueCode } from '@/lib/auth/codes';
import { loadSignInPage } from '@/lib/auth/sign-in-page';
import { db } from '@/lib/db/client';
import { DAY, MINUTE } from '@/lib/util/time';
import { advanceClock, createSessionHeaders, setUpAccessTests } from '../../support/people';
import { SHAPES } from '../../support/provider-shapes';
import { failures, newBrowser, run, SITE, signIn, stubEnv, useProvider } from './support';

setUpAccessTests();

const PLACE = '/docs/é?a=1&b=%2F#refunds';
const RETURN = '/docs/%C3%A9?a=1&b=%2F#refunds';
const backToSignIn = (problem: string) => `/login?${new URLSearchParams({ next: RETURN, problem })}`;

let provider: Awaited<ReturnType<typeof useProvider>>;

beforeEach(async () => {
  provider = await useProvider(SHAPES.okta);
});

test('each of several tabs returns to its own page, in any order', async () => {
  const browser = newBrowser();
  const callbacks = [];
  for (const tab of [0, 1, 2, 3, 4, 5]) callbacks.push(await browser.start(`/docs/${tab}?x=1#top`));
  for (const tab of [2, 0, 5, 1, 4, 3]) expect(await browser.visit(callbacks[tab])).toBe(`/docs/${tab}?x=1#top`);
  expect(await db().session.count()).toBe(1);
});

test('abandoned attempts never outgrow a proxy’s limit for cookies', async () => {
  const browser = newBrowser();
  let callback = '';
  for (let n = 0; n < 12; n++) callback = await browser.start(`/docs/a?q=${'x'.repeat(n * 180)}`);
  expect(browser.headers().get('cookie')?.length).toBeLessThan(6_100);
  expect(await browser.visit(callback)).toMatch(/^\/docs\/a\?q=x{1980}$/);
});

test('the place survives a refusal, a slow reader, a provider that is away and the back button', async () => {
  const browser = newBrowser();
  const denied = new URL(await browser.start(PLACE));
  denied.searchParams.set('error', 'access_denied');
  expect(await browser.visit(denied.href)).toBe(backToSignIn('sso-failed'));

  const slow = await browser.start(PLACE);
  advanceClock(20 * MINUTE);
  expect(await browser.visit(slow)).toBe(backToSignIn('sso-failed'));

  provider.faults['/oauth2/default/.well-known/openid-configuration'] = [503];
  expect(await browser.start(PLACE)).toBe(backToSignIn('sso-failed'));

  const done = await browser.start(PLACE);
  expect(await browser.visit(done)).toBe(RETURN);
  expect(await browser.visit(done)).toBe(`/login?next=${encodeURIComponent(RETURN)}`);

  provider.user = { sub: 'stranger', email: 'stranger@example.net', groups: [] };
  expect(await browser.visit(await browser.start(PLACE))).toBe(backToSignIn('sso-refused'));
  const kinds = (await failures()).map((line) => line.split(' ')[0]);
  expect(kinds.sort()).toEqual(['discovery', 'expired', 'not-allowed', 'provider-refused']);
});

test('an answer counts only in the browser and the attempt that asked for it', async () => {
  const [first, second] = [newBrowser(), newBrowser()];
  const [theirs, own] = [new URL(await first.start()), new URL(await second.start())];
  expect(await second.visit(theirs.href)).toBe('/login?problem=sso-failed');
  own.searchParams.set('code', theirs.searchParams.get('code') ?? '');
  expect(await second.visit(own.href)).toContain('problem=sso-failed');
  expect(await db().session.count()).toBe(0);
});

test.each(['https://docs.example.com', 'http://127.0.0.1:3000'])(
  'a start on another host moves to %s, once',
  async (AUTH_URL) => {
    stubEnv({ AUTH_URL });
    const browser = newBrowser();
    const moved = await browser.visit(`${SITE}/api/auth/sso?next=${encodeURIComponent(PLACE)}`);
    expect(moved).toBe(`${AUTH_URL}/api/auth/sso?next=${encodeURIComponent(RETURN)}&moved=1`);
    // A proxy that rewrites the host makes the second request look like the first.
    const atProvider = await browser.visit(moved.replace(AUTH_URL, SITE));
    const callback = (await fetch(atProvider, { redirect: 'manual' })).headers.get('location') ?? '';
    expect(callback).toContain(`${AUTH_URL}/api/auth/callback/sso?`);
    expect(await browser.visit(callback)).toBe(RETURN);
  },
);

test.each(['//other.invalid', '/\\other.invalid', 'https://other.invalid/', '/.//other.invalid', '@other.invalid'])(
  'neither the move nor the return follows %s',
  async (next) => {
    stubEnv({ AUTH_URL: SITE });
    const browser = newBrowser();
    const moved = await browser.visit(`http://other.invalid/api/auth/sso?next=${encodeURIComponent(next)}`);
    expect(moved).toBe(`${SITE}/api/auth/sso?next=%2F&moved=1`);
    expect(await browser.visit(await browser.start(next))).toBe('/');
  },
);

test('a tab whose attempt failed moves on once another has signed in, unless there is news for it', async () => {
  const headers = await createSessionHeaders('ana@example.com');
  const movesOn = async (problem: string) => (await loadSignInPage(headers, { next: '/docs/a', problem })).signedIn;
  for (const problem of ['sso-failed', 'dead-code', 'wrong-code']) expect(await movesOn(problem)).toBe(true);
  for (const problem of ['sso-conflict', 'sso-groups', 'dead-link']) expect(await movesOn(problem)).toBe(false);
});

test('a flood of one kind of failure hides no other, and all are forgotten in time', async () => {
  await run('removePeople', { emails: 'ana@example.com' });
  await signIn();
  for (let n = 0; n < 20; n++) {
    const issued = await issueCode(`stranger${n}@example.net`, new Headers());
    if ('deliver' in issued) await issued.deliver();
  }
  const listed = await failures();
  expect(listed).toHaveLength(9);
  expect(listed[0]).toMatch(/^not-allowed stranger19@/);
  expect(listed[8]).toBe('blocked ana@example.com: ana@example.com is removed.');
  advanceClock(31 * DAY);
  expect(await failures()).toEqual([]);
});
