import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expectAccessible, gotoHydrated, open, press, row, save, statusOf } from './steps';
import { expect, test } from './world';

const PAY = '/docs/hr/pay';

test('an admin sees who can read a folder and why, and restricts it after seeing who loses', async ({
  admin,
  as,
  world,
}) => {
  const clerk = await as('clerk@example.com');
  await gotoHydrated(admin, '/admin');
  await expect(row(admin, 'hr/')).toContainText('Set in a file');
  await expect(row(admin, 'Pay bands')).toContainText('From hr');
  await admin.getByRole('link', { name: 'Close docs/hr' }).click();
  await expect(row(admin, 'Pay bands')).toHaveCount(0);
  await admin.getByRole('link', { name: 'finance/' }).click();

  const dialog = await open(admin, 'Restrict');
  await dialog.getByLabel('Roles', { exact: true }).fill('finance');
  await press(dialog, 'Review');
  await expect(dialog.getByRole('list', { name: 'Lose access' })).toContainText('clerk@example.com');
  expect(await statusOf(clerk, '/docs/finance/budget')).toBe(200);

  await world.asAdmin('setRule', { place: 'docs/finance', kind: 'members' });
  await press(dialog, 'Save rule');
  await expect(dialog.getByRole('alert')).toContainText('Someone else has changed');
  await expect(row(admin, 'Set in the database')).toContainText('members');
  await press(dialog, 'Review');
  await save(dialog, 'Save rule');
  expect(await statusOf(clerk, '/docs/finance/budget')).toBe(403);

  await admin.getByLabel('Email to check').fill('clerk@example.com');
  await press(admin, 'Check');
  await expect(
    admin.getByText('docs/finance needs the role finance (set in the database). They lack it.'),
  ).toBeVisible();
  expect(await world.carrel('explain', 'clerk@example.com', 'docs/finance/budget')).toMatch(/^No: /);
});

test('the Access control on a page grants it to a guest, and only admins have it', async ({ admin, as }) => {
  await gotoHydrated(admin, '/docs/hr/leave');
  const sheet = await open(admin, 'Access');
  const dialog = await open(sheet, 'Grant access');
  await dialog.getByLabel('Email address').fill('auditor@example.net');
  await press(dialog, 'Review');
  await expect(dialog.getByRole('list', { name: 'Gain access' })).toHaveText('auditor@example.net');
  await expectAccessible(admin);
  await save(dialog, 'Grant');

  const guest = await as('auditor@example.net');
  await gotoHydrated(guest, '/docs/hr/leave');
  expect([await statusOf(guest, '/docs/hr/leave'), await statusOf(guest, '/docs/intro')]).toEqual([200, 403]);
  await expect(guest.getByRole('button', { name: 'Access', exact: true })).toHaveCount(0);
  const revoke = await open(sheet, 'Revoke auditor@example.net');
  await press(revoke, 'Review');
  await save(revoke, 'Revoke');
  expect(await statusOf(guest, '/docs/hr/leave')).toBe(403);
});

test('an admin views the site as a role, a person and a visitor, under a banner', async ({ as }) => {
  await as('viewed@example.com');
  const page = await as('admin@example.com');
  const banner = page.getByRole('complementary', { name: 'Viewing as someone else' });
  for (const { choice, field, value, shown, statuses } of [
    { choice: 'A member with a role', field: 'Role', value: 'hr', shown: 'the role hr', statuses: [200, 200] },
    {
      choice: 'A certain person',
      field: 'Email address',
      value: 'viewed@example.com',
      shown: 'viewed@example.com',
      statuses: [200, 403],
    },
    { choice: 'A signed-out visitor', shown: 'a signed-out visitor', statuses: [403, 403] },
  ]) {
    await gotoHydrated(page, '/admin');
    const dialog = await open(page, 'View as…');
    await dialog.getByLabel(choice).check();
    if (field) await dialog.getByLabel(field, { exact: true }).fill(value);
    await press(dialog, 'Start viewing');
    await expect(banner).toContainText(shown);
    expect([await statusOf(page, '/docs/intro'), await statusOf(page, PAY)]).toEqual(statuses);
    await gotoHydrated(page, '/docs/board');
    await expect(page.getByRole('button', { name: 'Request access' })).toHaveCount(0);
    await press(banner, 'Stop viewing');
    await expect(page.getByText('The board met.')).toBeVisible();
  }
});

test('a refused reader asks for access, and is told the answer', async ({ admin, as, world }) => {
  const asker = await as('asker@example.com');
  const note = '<img src=x> for the audit';
  for (const path of [PAY, '/docs/board']) {
    await gotoHydrated(asker, path);
    await asker.getByLabel('A note for the admins').fill(note);
    await expectAccessible(asker);
    await press(asker, 'Request access');
    await expect(asker.getByText('Your request is sent')).toBeVisible();
    expect((await world.mail.nextMail('admin@example.com', /asks for access/)).text).toContain(note);
  }

  await gotoHydrated(admin, '/admin/requests');
  await expect(row(admin, 'Pay bands')).toContainText(note);
  await save(await open(row(admin, 'Pay bands'), 'Approve'), 'Approve');
  expect((await world.mail.nextMail('asker@example.com', /approved/)).text).toContain(world.url + PAY);
  await save(await open(row(admin, 'Board minutes'), 'Decline'), 'Decline');
  expect(JSON.stringify(await world.mail.nextMail('asker@example.com', /declined/))).not.toContain('Board minutes');
  expect([
    await statusOf(asker, PAY),
    await statusOf(asker, '/docs/hr/leave'),
    await statusOf(asker, '/docs/board'),
  ]).toEqual([200, 403, 403]);

  const answers = [];
  for (let round = 0; round < 9; round++) {
    answers.push((await asker.request.post('/api/admin/requestAccess', { data: { path: '/docs/board' } })).status());
    const [open] = await world.sql<{ id: string }>(`SELECT id FROM "AccessRequest" WHERE state = 'open'`);
    if (open) await world.asAdmin('declineRequest', open);
  }
  expect(answers).toEqual([...Array(8).fill(200), 409]);
});

test('a share link opens its page and its images only, until it is revoked', async ({ admin, page }) => {
  const imageOf = async (reader: typeof page) => String(await reader.locator('article img').getAttribute('src'));
  await gotoHydrated(admin, '/docs/intro');
  const otherImage = await imageOf(admin);
  await gotoHydrated(admin, '/admin/place?p=docs/hr/pay.md');
  const dialog = await open(admin, 'Create link');
  await dialog.getByLabel('Who is it for?').fill('Payroll bureau');
  await press(dialog, 'Create link');
  const link = await dialog.getByLabel('Secret').inputValue();

  await page.goto(link);
  await expect(page).toHaveURL(PAY);
  const image = await imageOf(page);
  expect([
    await statusOf(page, image),
    await statusOf(page, otherImage),
    await statusOf(page, '/docs/hr/leave'),
  ]).toEqual([200, 401, 307]);
  expect(await page.content()).not.toContain('Leave');

  await gotoHydrated(admin, '/admin/links');
  await save(await open(admin, 'Revoke Payroll bureau'), 'Revoke');
  expect([await statusOf(page, PAY), await statusOf(page, image)]).toEqual([307, 401]);
  await page.goto(link);
  await expect(page.getByText('This link has expired')).toBeVisible();
});

test('a renamed folder stays closed, and one click carries its access over', async ({ admin, as, world }) => {
  const [member, onCall] = [await as('bystander@example.com'), await as('on-call@example.com')];
  await world.carrel('restrict', 'docs/ops', '--role', 'ops');
  await world.carrel('grant', 'docs/ops/runbook', '--user', 'on-call@example.com');
  renameSync(join(world.site, 'docs/ops'), join(world.site, 'docs/platform'));
  await world.rebuild();
  const statuses = async () => [
    await statusOf(member, '/docs/platform/runbook'),
    await statusOf(onCall, '/docs/platform/runbook'),
  ];
  expect(await statuses()).toEqual([403, 403]);

  await gotoHydrated(admin, '/admin/moves');
  await expect(row(admin, 'docs/platform')).toContainText('Moved from docs/ops, which needed ops');
  await expectAccessible(admin);
  await press(admin, 'Carry access over');
  await expect(admin.getByText('Nothing is held.')).toBeVisible();
  expect(await statuses()).toEqual([403, 200]);
});

test('the audit log has sign-ins, refusals and changes, with filters and an export', async ({ admin, as }) => {
  const reader = await as('audited@example.com', 'sales');
  await statusOf(reader, '/docs/board');
  await expect(async () => {
    await gotoHydrated(admin, '/admin/audit?q=audited@');
    await expect(admin.locator('.ui-row-title')).toHaveText(
      [
        'Was refused a page /docs/board',
        'Signed in',
        'Gave a role to audited@example.com',
        'Added audited@example.com',
      ],
      { timeout: 500 },
    );
  }).toPass();
  await admin.getByLabel('Kind').selectOption('Refusals');
  await expect(admin.locator('.ui-row')).toHaveCount(1);
  const [download] = await Promise.all([
    admin.waitForEvent('download'),
    admin.getByRole('link', { name: 'Export' }).click(),
  ]);
  expect((await text(await download.createReadStream())).trim().split('\r\n')[1]).toContain(
    '"audited@example.com","page.refused","/docs/board"',
  );
});
