import { text } from 'node:stream/consumers';
import { expectAccessible, gotoHydrated, open, press, row, save, statusOf } from './steps';
import { expect, test } from './world';

const PAY = '/docs/hr/pay';

test('an admin invites people, changes them in bulk, and suspends, restores and removes one', async ({
  admin,
  as,
  world,
}) => {
  await gotoHydrated(admin, '/admin/people');
  const invite = await open(admin, 'Invite');
  const addresses = invite.getByLabel('Email addresses');
  await addresses.fill('one@team.example.org, two');
  await invite.getByLabel('Roles', { exact: true }).fill('hr');
  await invite.getByLabel('Roles until').fill('2099-01-31');
  await press(invite, 'Add people');
  await expect(addresses).toHaveAccessibleDescription(/"two" is not an email address/);
  await expect(addresses).toBeFocused();
  await addresses.fill('one@team.example.org, two@team.example.org');
  await save(invite, 'Add people');
  expect((await world.mail.nextMail('two@team.example.org')).text).toContain(`${world.url}/login`);

  const one = await as('one@team.example.org');
  expect(await statusOf(one, PAY)).toBe(200);
  await admin.getByRole('searchbox').fill('@TEAM');
  await expect(admin.getByText('2 people', { exact: true })).toBeVisible();
  await admin.getByLabel('Select all on this page').check();
  const take = await open(admin, 'Take role');
  await press(take, 'Add hr');
  await save(take, 'Take');
  expect(await statusOf(one, PAY)).toBe(403);
  const standing = await open(admin, 'Change account type');
  await standing.getByLabel('Guest').check();
  await save(standing, 'Save');
  expect(await statusOf(one, '/docs/intro')).toBe(403);

  await admin.getByRole('link', { name: 'one@team.example.org' }).click();
  await admin.getByLabel('Name', { exact: true }).fill('<b>Desk</b>');
  await press(admin, 'Save');
  await expect(admin.getByRole('heading', { level: 1 })).toHaveText('<b>Desk</b>');
  await save(await open(admin, 'End sessions'), 'End sessions');
  expect(await statusOf(one, '/api/auth/verify')).toBe(401);
  await save(await open(admin, 'Suspend'), 'Suspend');
  await press(admin, 'Restore');
  await expect(admin.getByRole('button', { name: 'Suspend' })).toBeVisible();
  await save(await open(admin, 'Remove'), 'Remove');
  await expect(admin.getByText('removed', { exact: true })).toBeVisible();
});

test('the last admin cannot be removed', async ({ admin }) => {
  await gotoHydrated(admin, '/admin/people?kind=admin');
  await admin.getByLabel('Select admin@example.com').check();
  const dialog = await open(admin, 'Remove');
  await press(dialog, 'Remove');
  await expect(dialog.getByRole('alert')).toContainText('no admin');
});

test('an allowed domain gives its default roles, until it is removed', async ({ admin, as }) => {
  await gotoHydrated(admin, '/admin/sign-in');
  const dialog = await open(admin, 'Add domain');
  await dialog.getByLabel('Domain', { exact: true }).fill('Branch.example.org');
  await press(dialog, 'Add hr');
  await save(dialog, 'Save domain');
  const newcomer = await as('newcomer@branch.example.org');
  expect(await statusOf(newcomer, PAY)).toBe(200);
  await save(await open(admin, 'Remove branch.example.org'), 'Remove');
  expect(await statusOf(newcomer, '/api/auth/verify')).toBe(401);
});

test('a CSV file is previewed, imported whole, paged through and exported', async ({ admin, world }) => {
  const rows = Array.from({ length: 60 }, (_, at) => `desk${at}@csv.example.org;Büro ${at};Sales;`);
  const file = (...more: string[]) => ({
    name: 'people.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(['\ufeffStaff', 'E-Mail;Name;Roles;Until', ...more, ...rows].join('\r\n'), 'utf16le'),
  });
  await gotoHydrated(admin, '/admin/people?q=csv.example');
  const dialog = await open(admin, 'Import');
  await dialog.getByLabel('CSV file').setInputFiles(file('late@csv.example.org;;sales;03/04/2099'));
  await press(dialog, 'Preview');
  await expect(dialog.getByRole('alert')).toContainText('Row 3: "03/04/2099" could be');
  await dialog.getByLabel('CSV file').setInputFiles(file());
  await press(dialog, 'Preview');
  await expect(dialog.getByText('New people 60')).toBeVisible();
  await save(dialog, 'Import all');
  await admin.getByRole('link', { name: 'Next' }).click();
  await expect(row(admin, '@csv.example.org')).toHaveCount(10);

  const [download] = await Promise.all([
    admin.waitForEvent('download'),
    admin.getByRole('link', { name: 'Export' }).click(),
  ]);
  const exported = await text(await download.createReadStream());
  expect(exported).toContain('"desk7@csv.example.org","Büro 7","member","active","sales"');
  expect(await world.carrel('user', 'export')).toContain(exported.trim());
});

test('the preview of an export asks which column holds the email, and says who is suspended', async ({
  admin,
  world,
}) => {
  const file = (...rows: string[]) => ({
    name: 'staff.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(rows.join('\n')),
  });
  await gotoHydrated(admin, '/admin/people?q=export.example');
  const dialog = await open(admin, 'Import');
  const input = dialog.getByLabel('CSV file');
  const question = dialog.getByRole('group', { name: 'Which column holds the email?' });
  await input.setInputFiles(file('Email,Mail', 'a@export.example.org,b@export.example.org'));
  await press(dialog, 'Preview');
  await question.getByLabel('Mail', { exact: true }).check();

  await input.setInputFiles(
    file(
      'displayName,Email,Work email,accountEnabled,department',
      'Desk,desk@home.example.org,desk@export.example.org,True,Sales',
      'Leaver,leaver@home.example.org,leaver@export.example.org,False,Sales',
    ),
  );
  await expect(question).toBeHidden();
  await press(dialog, 'Preview');
  await expect(question.getByRole('alert')).toContainText('"Email" and "Work email"');
  await expectAccessible(admin);
  await question.getByLabel('Work email').check();
  await press(dialog, 'Preview');
  await expect(dialog.getByRole('list', { name: 'Suspended, and cannot sign in' })).toHaveText(
    'leaver@export.example.org',
  );
  await save(dialog, 'Import all');
  await expect(row(admin, 'leaver@export.example.org')).toContainText('suspended');
  await expect(row(admin, 'desk@export.example.org')).toContainText('member');
  expect(await world.sql(`SELECT email FROM "Person" WHERE email LIKE '%@home.%'`)).toEqual([]);
});

test('inviting someone who was suspended asks first, and says that they are back', async ({ admin, world }) => {
  await world.asAdmin('suspendPeople', { emails: 'returner@example.com' });
  await gotoHydrated(admin, '/admin/people?q=returner');
  const invite = await open(admin, 'Invite');
  await invite.getByLabel('Email addresses').fill('returner@example.com');
  await press(invite, 'Add people');
  await expect(invite.getByRole('alert')).toContainText('returner@example.com was suspended');
  await expectAccessible(admin);
  expect(await world.sql(`SELECT status FROM "Person" WHERE email LIKE 'returner@%'`)).toEqual([
    { status: 'suspended' },
  ]);
  await invite.getByLabel('Restore them').check();
  await save(invite, 'Add people');
  await expect(admin.getByText('was suspended, and is now restored')).toBeVisible();
  await expect(row(admin, 'returner@example.com')).toContainText('member');
});

test('a role that nobody holds is pointed out, and deleting one opens nothing', async ({ admin, as }) => {
  const director = await as('director@example.com');
  await gotoHydrated(admin, '/admin/roles');
  await expect(row(admin, 'board')).toContainText('nobody holds it');
  const create = await open(admin, 'New role');
  await create.getByLabel('Name').fill('Board');
  await create.getByLabel('Description').fill('The directors');
  await save(create, 'Create role');
  await expect(row(admin, 'board')).toContainText('The directors');

  await admin.getByRole('link', { name: 'board', exact: true }).click();
  await expect(row(admin, 'docs/board.md')).toContainText('Rule written in');
  const add = await open(admin, 'Add people');
  await add.getByLabel('Email addresses').fill('director@example.com');
  await save(add, 'Give');
  expect(await statusOf(director, '/docs/board')).toBe(200);
  await save(await open(admin, 'Delete'), 'Delete');
  expect(await statusOf(director, '/docs/board')).toBe(403);
});

test('the account page shows roles, and manages tokens and sessions', async ({ as, request }) => {
  const [laptop, phone] = [await as('owner@example.com', 'hr'), await as('owner@example.com')];
  await gotoHydrated(laptop, '/account');
  await expect(row(laptop.getByRole('region', { name: 'Roles' }), 'hr')).toContainText('Given to you');
  const dialog = await open(laptop, 'New token');
  await dialog.getByLabel('What is it for?').fill('Reports');
  await press(dialog, 'Create token');
  const headers = { authorization: `Bearer ${await dialog.getByLabel('Secret').inputValue()}` };
  await save(dialog, 'Done');
  expect((await request.get(PAY, { headers })).status()).toBe(200);
  await save(await open(laptop, 'Revoke Reports'), 'Revoke');
  expect((await request.get(PAY, { headers })).status()).toBe(401);

  await press(laptop, 'End all others');
  await expect(laptop.getByText('Ended 1 session.')).toBeVisible();
  expect([await statusOf(laptop, PAY), await statusOf(phone, '/api/auth/verify')]).toEqual([200, 401]);
});
