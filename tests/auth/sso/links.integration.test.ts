import { beforeEach, describe, expect, test } from 'vitest';
import { COMMAND_LINE } from '@/lib/admin/actor';
import { listConflicts } from '@/lib/admin/sso/list-conflicts';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { db } from '@/lib/db/client';
import { bearer, createSessionHeaders, setUpAccessTests } from '../../support/people';
import { SHAPES } from '../../support/provider-shapes';
import { newBrowser, refused, run, signIn, stubEnv, useProvider } from './support';

setUpAccessTests();

const [ANA, NEW, BOSS] = ['ana@example.com', 'ana.new@example.com', 'boss@example.com'];

let provider: Awaited<ReturnType<typeof useProvider>>;

function signInAs(sub: string, email: string) {
  provider.user = { sub, email, groups: [] };
  return signIn();
}

const conflictKinds = async () => (await db().ssoConflict.findMany()).map(({ kind }) => kind);
const conflictId = async () => (await listConflicts(COMMAND_LINE, 1)).items[0].id;
const decide = async (name: 'acceptConflict' | 'rejectConflict') => run(name, { id: await conflictId() });
const emailOf = async (headers: Headers) => (await resolveRequestContext(headers)).email;

beforeEach(async () => {
  provider = await useProvider(SHAPES.okta);
  stubEnv({ ADMIN_EMAILS: BOSS });
  await run('addPeople', { addresses: ANA, roles: 'hr' });
  await signInAs('ana', ANA);
});

describe('an email that changes at the provider', () => {
  test('is followed, with the person’s roles, tokens and links', async () => {
    const { personId, headers } = await signInAs('ana', ANA);
    const { secret } = await run('createToken', { email: ANA });
    await db().shareLink.create({ data: { hash: 'h', label: '', createdBy: ANA, expiresAt: new Date() } });
    expect(await signInAs('ana', 'ana@example.net')).toMatchObject({
      email: 'ana@example.net',
      personId,
      roles: ['hr'],
    });
    expect([await emailOf(headers), await emailOf(bearer(secret))]).toEqual(['ana@example.net', 'ana@example.net']);
    expect(await db().shareLink.findMany()).toMatchObject([{ createdBy: 'ana@example.net' }]);
    expect(await db().auditEntry.count({ where: { detail: { contains: `${ANA} → ana@example.net` } } })).toBe(1);
    expect(await signInAs('newcomer', ANA)).toMatchObject({ email: ANA, roles: [] });
  });

  test('makes no admin until an admin accepts it', async () => {
    expect(await signInAs('ana', BOSS)).toMatchObject({ email: ANA, accountType: 'member' });
    expect(await conflictKinds()).toEqual(['to-admin-email']);
    await decide('acceptConflict');
    expect(await signInAs('ana', BOSS)).toMatchObject({ email: BOSS, accountType: 'admin', roles: ['hr'] });
  });

  test('never reaches another person, and a rejection is remembered', async () => {
    await run('addPeople', { addresses: NEW, standing: 'admin', roles: 'board' });
    const herself = { email: ANA, accountType: 'member', roles: ['hr'] };
    expect(await signInAs('ana', NEW)).toMatchObject(herself);
    await expect(decide('acceptConflict')).rejects.toThrow('Someone else here already has');
    await decide('rejectConflict');
    expect(await signInAs('ana', NEW)).toMatchObject(herself);
    expect(await conflictKinds()).toEqual([]);
  });

  test.each(['suspendPeople', 'removePeople'] as const)(
    'does not undo %s, even after unlinking everyone',
    async (block) => {
      await run(block, { emails: ANA });
      expect((await run('unlinkEveryone')).message).toContain('Kept the links of 1 person');
      for (const email of [ANA, NEW, BOSS]) expect(await signInAs('ana', email)).toMatchObject(refused('sso-refused'));
      expect(await db().person.count()).toBe(1);
    },
  );

  test('does not help someone who was shut out before their first single sign-on', async () => {
    await run('removePeople', { emails: 'ben@example.com' });
    for (const email of ['ben@example.com', NEW])
      expect(await signInAs('ben', email)).toMatchObject(refused('sso-refused'));
  });

  test('is refused if the new email is shut out', async () => {
    await run('removePeople', { emails: NEW });
    expect(await signInAs('ana', NEW)).toMatchObject(refused('sso-refused'));
  });

  test('does not leave a domain that is single sign-on only, but may move to another', async () => {
    for (const name of ['example.com', 'example.org']) await run('saveDomain', { name, ssoOnly: true });
    expect(await signInAs('ana', 'ana@example.net')).toMatchObject({ email: ANA });
    expect(await conflictKinds()).toEqual(['leaves-sso-only']);
    expect(await signInAs('ana', 'ana@example.org')).toMatchObject({ email: 'ana@example.org', roles: ['hr'] });
    expect(await conflictKinds()).toEqual([]);
  });

  test('shuts out a member of an allowed domain who leaves it, until an admin accepts it', async () => {
    await signInAs('ben', 'ben@example.com');
    await run('giveRoles', { emails: 'ben@example.com', roles: 'ops' });
    expect(await signInAs('ben', 'ben@example.net')).toMatchObject(refused('sso-conflict'));
    await decide('rejectConflict');
    expect(await signInAs('ben', 'ben@example.net')).toMatchObject(refused('sso-conflict'));
    await decide('acceptConflict');
    expect(await signInAs('ben', 'ben@example.net')).toMatchObject({ accountType: 'member', roles: ['ops'] });
  });

  test('follows a company to its new domain', async () => {
    const { personId } = await signInAs('ben', 'ben@example.com');
    stubEnv({ ALLOWED_DOMAINS: 'example.org' });
    expect(await signInAs('ben', 'ben@example.com')).toMatchObject(refused('sso-refused'));
    expect(await signInAs('ben', 'ben@example.org')).toMatchObject({ email: 'ben@example.org', personId });
  });

  test('leaves a guest a guest', async () => {
    await run('addPeople', { addresses: 'guest@example.net', standing: 'guest' });
    await signInAs('guest', 'guest@example.net');
    expect(await signInAs('guest', NEW)).toMatchObject({ email: NEW, accountType: 'guest' });
  });

  test('does not lock out an admin from ADMIN_EMAILS', async () => {
    await signInAs('boss', BOSS);
    expect(await signInAs('boss', NEW)).toMatchObject({ email: BOSS, accountType: 'admin' });
    await decide('acceptConflict');
    expect(await signInAs('boss', NEW)).toMatchObject({ email: NEW, accountType: 'admin' });
  });

  test('cannot be swapped for another while an admin looks at it', async () => {
    await run('saveDomain', { name: 'example.com', ssoOnly: true });
    await signInAs('ana', 'ana@example.net');
    const id = await conflictId();
    stubEnv({ ADMIN_EMAILS: `${BOSS},ana@example.net` });
    await expect(run('acceptConflict', { id })).rejects.toThrow('would make them an admin');
    await signInAs('ana', BOSS);
    await expect(run('acceptConflict', { id })).rejects.toThrow('or has changed');
  });
});

describe('another account with the same email', () => {
  test('is refused until an admin accepts it, and then replaces the first', async () => {
    const [first, byCode] = [await signInAs('ana', ANA), await createSessionHeaders(ANA)];
    expect(await signInAs('other', ANA)).toMatchObject(refused('sso-conflict'));
    await decide('rejectConflict');
    for (const _ of [1, 2]) expect(await signInAs('other', ANA)).toMatchObject(refused('sso-conflict'));
    expect(await conflictKinds()).toEqual(['other-account']);

    await run('createToken', { email: ANA });
    await decide('acceptConflict');
    expect(await db().apiToken.count()).toBe(0);
    expect(await signInAs('other', ANA)).toMatchObject({ personId: first.personId, roles: ['hr'] });
    expect([await emailOf(first.headers), await emailOf(byCode)]).toEqual([undefined, undefined]);
    expect(await signInAs('ana', ANA)).toMatchObject(refused('sso-conflict'));
  });

  test('becomes a new person once the first has another email', async () => {
    await signInAs('other', ANA);
    await run('changeEmail', { email: ANA, newEmail: NEW });
    expect(await conflictKinds()).toEqual([]);
    expect(await signInAs('other', ANA)).toMatchObject({ email: ANA, roles: [] });
    expect(await signInAs('ana', ANA)).toMatchObject({ email: NEW, roles: ['hr'] });
  });

  test('is linked after the person is unlinked', async () => {
    await expect(run('unlinkPeople', { emails: [ANA, NEW] })).rejects.toThrow(`${NEW} is not linked`);
    expect(await signInAs('other', ANA)).toMatchObject(refused('sso-conflict'));
    await run('unlinkPeople', { emails: ANA });
    expect(await signInAs('other', ANA)).toMatchObject({ roles: ['hr'] });
  });

  test('is what the same subject is at a new provider, until everyone is unlinked', async () => {
    provider = await useProvider(SHAPES.entra);
    expect(await signInAs('ana', ANA)).toMatchObject(refused('sso-conflict'));
    expect(await signInAs('ana', NEW)).toMatchObject({ email: NEW, roles: [] });
    await run('unlinkEveryone');
    expect(await signInAs('ana-there', ANA)).toMatchObject({ email: ANA, roles: ['hr'] });
  });

  test('loses if it signs in for the first time at the same moment', async () => {
    const tabs = [];
    for (const sub of ['one', 'two', 'three']) {
      provider.user = { sub, email: NEW, groups: [] };
      const browser = newBrowser();
      const callback = await browser.start();
      tabs.push(() => browser.visit(callback));
    }
    const ends = await Promise.all(tabs.map((finish) => finish()));
    expect(ends.filter((location) => location === '/docs/intro')).toHaveLength(1);
    expect(await conflictKinds()).toEqual(['other-account', 'other-account']);
  });
});

describe('an admin who changes an email', () => {
  test.each([
    [{ email: ANA, newEmail: BOSS }, 'ADMIN_EMAILS'],
    [{ email: BOSS, newEmail: NEW }, 'ADMIN_EMAILS'],
    [{ email: NEW, newEmail: ANA }, 'Someone else here'],
    [{ email: ANA, newEmail: 'ANA@example.com' }, 'their email already'],
    [{ email: 'nobody@example.net', newEmail: NEW }, 'Nobody here'],
    [{ email: ANA, newEmail: 'two@example.com,three@example.com' }, 'not an email'],
  ])('is refused %j', async (input, message) => {
    await expect(run('changeEmail', input)).rejects.toThrow(message);
    expect(await db().person.findMany()).toMatchObject([{ email: ANA }]);
  });

  test('leaves both emails of a blocked person blocked', async () => {
    await run('suspendPeople', { emails: ANA });
    await run('changeEmail', { email: ANA, newEmail: NEW });
    for (const email of [ANA, NEW]) expect(await signInAs('other', email)).toMatchObject(refused('sso-refused'));
  });

  test('is told if the new email cannot sign in', async () => {
    const { message } = await run('changeEmail', { email: 'ben@example.com', newEmail: 'ben@example.net' });
    expect(message).toContain('cannot sign in until you add them');
  });
});
