import { expect, test, vi } from 'vitest';
import { AuthorisationError, COMMAND_LINE, isAdministrative } from '@/lib/admin/actor';
import { AUDIT_KINDS, exportAudit, listAudit } from '@/lib/admin/audit-log';
import { getAccessDetails } from '@/lib/admin/content/access-details';
import { explainAccess } from '@/lib/admin/content/explain';
import { OPERATIONS } from '@/lib/admin/operations';
import { listPeople } from '@/lib/admin/people/list-people';
import { listRoles } from '@/lib/admin/roles/list-roles';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { AUDIT_ACTIONS } from '@/lib/db/audit';
import { db } from '@/lib/db/client';
import { resolveOnePlace, resolvePlaces } from '@/lib/model/resolve-place';
import { DAY } from '@/lib/util/time';
import {
  addSignedInPerson,
  adminRequestContext,
  advanceClock,
  bearer,
  deployPages,
  isAllowedToRead,
  PAGES,
  setUpAccessTests,
} from '../support/people';

setUpAccessTests();

const { addPeople, setRule, addGrant, removePeople, setStanding, deleteRole, createToken, createShareLink } =
  OPERATIONS;
const HR_ONLY = { place: 'docs/hr', kind: 'roles', roles: 'hr' };

test('every admin operation refuses a member, a token, a viewing-as admin and a visitor by itself', async () => {
  const viewing = await addSignedInPerson('viewer@example.com', { standing: 'admin' });
  const { secret } = await createToken(await resolveRequestContext(viewing), {});
  await OPERATIONS.startViewingAs(await resolveRequestContext(viewing), {
    as: 'person',
    email: (await adminRequestContext()).email,
  });
  for (const headers of [await addSignedInPerson('member@example.com'), bearer(secret), viewing, new Headers()]) {
    const visit = await resolveRequestContext(headers);
    for (const operation of Object.values(OPERATIONS).filter(({ requiredAuth }) => isAdministrative(requiredAuth))) {
      await expect(operation(visit, {})).rejects.toBeInstanceOf(AuthorisationError);
    }
    await expect(listPeople(visit, {})).rejects.toBeInstanceOf(AuthorisationError);
  }
});

test.each([
  ['each other', (other: string) => other],
  ['themselves', (_: string, own: string) => own],
])('two admins who remove %s at once leave one', async (_, whom) => {
  const [a, b] = [await adminRequestContext('a@example.com'), await adminRequestContext('b@example.com')];
  const results = await Promise.allSettled([
    removePeople(a, { emails: whom('b@example.com', 'a@example.com') }),
    setStanding(b, { emails: whom('a@example.com', 'b@example.com'), standing: 'member' }),
  ]);
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await db().person.count({ where: { standing: 'admin', status: 'active' } })).toBe(1);
});

test('an admin from the settings cannot be removed here, and adding an admin again does not demote them', async () => {
  const admin = await adminRequestContext();
  vi.stubEnv('ADMIN_EMAILS', 'root@example.com');
  await expect(removePeople(admin, { emails: 'root@example.com' })).rejects.toThrow('ADMIN_EMAILS');
  expect(
    (await addPeople(admin, { addresses: 'Admin@example.com', standing: 'member', roles: 'hr' })).message,
  ).toContain('as an admin');
});

test('of two edits to one place from the same view, the second is refused', async () => {
  const admin = await adminRequestContext();
  const seen = (await getAccessDetails(admin, 'docs/hr'))?.revision;
  const results = await Promise.allSettled(['hr', 'board'].map((roles) => setRule(admin, { ...HR_ONLY, roles, seen })));
  expect(results.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: { message: expect.stringContaining('Someone else') } },
  ]);
  expect(await db().auditEntry.count({ where: { action: 'rule.set' } })).toBe(1);
});

test('a preview names who gains and who loses, and minds the rules further down', async () => {
  await addSignedInPerson('member@example.com');
  await addSignedInPerson('hr@example.com', { roles: ['hr'] });
  const preview = async (operation: typeof setRule, input: object) =>
    (await operation(COMMAND_LINE, input, { preview: true })).lists?.map(({ title, items }) => [title, ...items]);

  // These pages have no text to search, which must not keep the rule from being reviewed.
  expect(await preview(setRule, HR_ONLY)).toEqual([
    ['Lose access', 'New members with no role', 'member@example.com'],
    ['The search did not finish', 'Run "carrel audit" after saving.'],
  ]);
  expect(await db().rule.count()).toBe(0);
  await setRule(COMMAND_LINE, HR_ONLY);
  expect(await preview(addGrant, { place: 'docs/hr', email: 'new@example.org' })).toEqual([
    ['Gain access', 'new@example.org'],
  ]);
  expect(await preview(addGrant, { place: 'docs', email: 'member@example.com' })).toEqual([]);
});

test('a change whose audit row cannot be written is not saved', async () => {
  await db().$executeRaw`ALTER TABLE "AuditEntry" ADD CONSTRAINT broken CHECK (action <> 'rule.set')`;
  await expect(setRule(COMMAND_LINE, HR_ONLY)).rejects.toThrow();
  await db().$executeRaw`ALTER TABLE "AuditEntry" DROP CONSTRAINT broken`;
  expect(await db().rule.count()).toBe(0);
});

test('deleting a role opens nothing, and the role is then pointed out', async () => {
  const [member, hr] = [
    await addSignedInPerson('member@example.com'),
    await addSignedInPerson('hr@example.com', { roles: ['hr'] }),
  ];
  await setRule(COMMAND_LINE, HR_ONLY);
  await deleteRole(COMMAND_LINE, { name: 'HR' });
  expect([await isAllowedToRead(member, 'docs/hr/pay.md'), await isAllowedToRead(hr, 'docs/hr/pay.md')]).toEqual([
    false,
    false,
  ]);
  expect(await listRoles(COMMAND_LINE)).toMatchObject([{ name: 'hr', exists: false, unheld: true }]);
});

test("an admin's public counts only while the config allows it", async () => {
  const publish = () => setRule(COMMAND_LINE, { place: 'docs/intro.md', kind: 'public' });
  await expect(publish()).rejects.toThrow('adminsMayPublish');
  const { site } = deployPages(PAGES);
  deployPages(PAGES, { site: { ...site, access: { ...site.access, adminsMayPublish: true } } });
  await publish();
  expect(await isAllowedToRead(new Headers(), 'docs/intro.md')).toBe(true);
  deployPages(PAGES);
  expect(await isAllowedToRead(new Headers(), 'docs/intro.md')).toBe(false);
});

test('a share link is stored hashed, opens its own place, and ends on its day', async () => {
  const secret =
    (await createShareLink(COMMAND_LINE, { place: 'docs/hr/pay.md', days: 1 })).secret?.split('/').at(-1) ?? '';
  expect(JSON.stringify([await db().shareLink.findMany(), await db().auditEntry.findMany()])).not.toContain(secret);
  const headers = new Headers({ cookie: `carrel.share=${secret}` });
  expect([
    await isAllowedToRead(headers, 'docs/hr/pay.md'),
    await isAllowedToRead(headers, 'docs/hr/leave.md'),
  ]).toEqual([true, false]);
  advanceClock(DAY + 1_000);
  expect([await isAllowedToRead(headers, 'docs/hr/pay.md'), (await resolveRequestContext(headers)).via]).toEqual([
    false,
    'none',
  ]);
});

test("people make tokens only for themselves, and cannot touch another's tokens or sessions", async () => {
  const admin = await adminRequestContext();
  const member = await resolveRequestContext(await addSignedInPerson('member@example.com'));
  const { secret } = await createToken(member, { email: admin.email });
  expect((await resolveRequestContext(bearer(secret))).email).toBe(member.email);

  await createToken(admin, { name: 'theirs' });
  const { id } = await db().apiToken.findFirstOrThrow({ where: { name: 'theirs' } });
  await expect(OPERATIONS.revokeToken(member, { id })).rejects.toThrow('no such token');
  expect((await OPERATIONS.endOwnSessions(member, { id: admin.session?.id })).message).toBe('Ended 0 sessions.');
});

test('an explanation gives each step', async () => {
  await addSignedInPerson('member@example.com', { roles: ['it'] });
  await setRule(COMMAND_LINE, HR_ONLY);
  await addGrant(COMMAND_LINE, { place: 'docs/hr/pay.md', role: 'it', until: '2099-01-31' });
  expect((await explainAccess(COMMAND_LINE, 'Member@example.com', 'docs/hr/pay.md')).steps).toEqual([
    { allowed: true, text: 'The site is for members by default. They are one.' },
    { allowed: false, text: 'docs/hr needs the role hr (set in the database). They lack it.' },
    { allowed: true, text: 'docs/hr/pay.md is granted to their role it until 31 Jan 2099.' },
  ]);
});

test('every action of the audit log can be found under some kind', () => {
  const hasKind = (action) => Object.values(AUDIT_KINDS).some(({ actions }) => actions.test(action));
  expect(Object.keys(AUDIT_ACTIONS).filter((action) => !hasKind(action))).toEqual([]);
});

test('typed text is no pattern in a search, and the audit log filters and exports it', async () => {
  await addPeople(COMMAND_LINE, { addresses: 'a_b@example.com axb@example.com; "Desk, 100%" <desk@example.com>' });
  const found = async (q: string) => (await listPeople(COMMAND_LINE, { q })).items.map(({ email }) => email);
  expect([await found('A_B'), await found('%'), await found('\\')]).toEqual([
    ['a_b@example.com'],
    ['desk@example.com'],
    [],
  ]);

  const today = new Date().toISOString().slice(0, 10);
  expect((await listAudit(COMMAND_LINE, { kind: 'people', from: today })).total).toBe(3);
  expect((await listAudit(COMMAND_LINE, { to: '2020-01-01' })).total).toBe(0);
  const csv = await new Response(await exportAudit(COMMAND_LINE, { q: 'axb' })).text();
  expect(csv.trim().split('\r\n')).toEqual([
    expect.stringContaining('"actor"'),
    expect.stringContaining('"person.add","axb@example.com"'),
  ]);
});

test('a typed place is found by any of its spellings', () => {
  const manifest = deployPages({
    'docs/02-hr/01-pay.mdx': 'a',
    'docs/hr.md': 'b',
    'versioned_docs/version-1.0/old/x.md': 'c',
  });
  for (const typed of ['docs/hr/pay', './docs/02-hr/01-pay.mdx', 'docs\\hr\\pay.md'])
    expect(resolvePlaces(manifest, typed)).toEqual(['docs/hr/pay.md']);
  expect(resolvePlaces(manifest, 'versioned_docs/version-1.0/old')).toEqual(['docs/old']);
  expect([
    resolvePlaces(manifest, '/'),
    resolvePlaces(manifest, 'docs/hr'),
    resolvePlaces(manifest, 'docs/hr/'),
  ]).toEqual([[''], ['docs/hr', 'docs/hr.md'], ['docs/hr']]);
  expect(() => resolveOnePlace(manifest, 'docs/hr')).toThrow('both a folder and a page');
  expect(() => resolvePlaces(manifest, 'docs/hr/pey')).toThrow('nearest names are docs/hr/pay.md');
  for (const typed of ['', '.', 'docs/../docs']) expect(() => resolvePlaces(manifest, typed)).toThrow('is not a place');
});
