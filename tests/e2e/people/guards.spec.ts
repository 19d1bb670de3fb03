import { globSync } from 'tinyglobby';
import { OPERATIONS } from '../../../lib/admin/operations';
import { ROOT } from '../../support/site';
import { expectAccessible, open, visit } from './steps';
import { expect, test, type World } from './world';

const TABLES = [
  'Person',
  'Role',
  'Membership',
  'Domain',
  'GroupRole',
  'Rule',
  'Grant',
  'ShareLink',
  'Session',
  'ApiToken',
  'AccessRequest',
  'Move',
];

/** Every admin page, found on disk so that a new one is covered by being there. */
async function adminPages(world: World): Promise<string[]> {
  const [{ id = '' } = {}] = await world.sql<{ id: string }>(
    `SELECT id FROM "Person" WHERE email = 'admin@example.com'`,
  );
  return globSync('app/admin/**/page.tsx', { cwd: ROOT }).map(
    (file) =>
      `${file.slice('app'.length, -'/page.tsx'.length).replace('[id]', id)}?p=docs/hr/pay.md&name=hr&who=admin@example.com`,
  );
}

test('no admin action, route or page answers a member, a share link, a viewing-as admin, a token or a visitor', async ({
  as,
  browser,
  request,
  world,
}) => {
  const [member, viewer, linked] = [
    await as('nosy@example.com'),
    await as('admin@example.com'),
    await browser.newContext({ baseURL: world.url }),
  ];
  await viewer.request.post('/api/admin/startViewingAs', { data: { as: 'person', email: 'admin@example.com' } });
  await linked.request.get(String((await world.asAdmin('createShareLink', { place: 'docs/legal' })).secret));
  const token = { authorization: `Bearer ${(await world.carrel('token', 'create', 'admin@example.com')).trim()}` };
  const callers = [
    { client: member.request, may: ['person', 'session'], status: 403, pageStatus: 403 },
    { client: viewer.request, may: ['session'], status: 403, pageStatus: 403 },
    { client: request, headers: token, may: [], status: 403, pageStatus: 403 },
    { client: linked.request, may: [], status: 401, pageStatus: 307 },
    { client: request, may: [], status: 401, pageStatus: 307 },
  ];
  const data = {
    emails: 'nosy@example.com',
    addresses: 'nosy@example.com',
    standing: 'admin',
    roles: 'hr',
    role: 'hr',
    name: 'hr',
    place: 'docs',
    kind: 'members',
  };
  const snapshot = () => Promise.all(TABLES.map((table) => world.sql(`SELECT t::text FROM "${table}" t ORDER BY 1`)));
  const before = await snapshot();

  for (const { client, headers, may, status, pageStatus } of callers) {
    for (const [name, { clearance }] of Object.entries(OPERATIONS)) {
      if (!may.includes(clearance))
        expect((await client.post(`/api/admin/${name}`, { data, headers })).status(), name).toBe(status);
    }
    for (const name of ['people-export', 'audit-export', 'place?p=docs'])
      expect((await client.get(`/api/admin/${name}`, { headers })).status(), name).toBe(status);
    for (const path of await adminPages(world)) {
      expect((await client.get(path, { headers, maxRedirects: 0 })).status(), path).toBe(pageStatus);
      expect(await (await client.get(path, { headers: { ...headers, rsc: '1' } })).text(), path).not.toMatch(
        /admin-side|Pay bands/,
      );
    }
  }
  expect(await snapshot()).toEqual(before);
  await linked.close();
});

test("an admin's own session is refused from another origin", async ({ admin }) => {
  const answer = await admin.request.post('/api/admin/createRole', {
    form: { name: 'planted' },
    headers: { origin: 'https://example.net' },
  });
  expect(answer.status()).toBe(403);
});

for (const [look, width, colorScheme] of [
  ['a light desktop', 1440, 'light'],
  ['a dark phone', 390, 'dark'],
] as const) {
  test(`axe finds nothing serious on ${look}`, async ({ admin, world }) => {
    await admin.setViewportSize({ width, height: 850 });
    await admin.emulateMedia({ colorScheme });
    for (const path of [...(await adminPages(world)), '/account', '/login/help']) {
      expect((await admin.goto(path))?.status(), path).toBe(200);
      await expectAccessible(admin);
    }
    await visit(admin, '/admin/people');
    const dialog = await open(admin, 'Invite');
    await expectAccessible(admin);
    await admin.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
    await expect(admin.getByRole('button', { name: 'Invite' })).toBeFocused();
  });
}
