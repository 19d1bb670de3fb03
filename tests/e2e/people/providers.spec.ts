import { randomUUID } from 'node:crypto';
import { SHAPES } from '../../support/provider-shapes';
import { continueWithProvider, signInAfresh, test } from './provider-steps';
import { expectAccessible, gotoHydrated, open, row, save, statusOf } from './steps';
import { expect } from './world';

const PAY = '/docs/hr/pay';

test('Okta and Entra give roles, and groups that cannot be read are told to the reader and the admin', async ({
  page,
  admin,
  world,
  imitate,
}) => {
  const groups = Array.from({ length: 201 }, () => randomUUID());
  await world.asAdmin('mapGroup', { group: groups[0], role: 'hr' });
  imitate(SHAPES.okta).user = { sub: 'okta', email: 'okta@example.com', groups: [groups[0]] };
  await signInAfresh(page, PAY);
  await expect(page.getByText('marmalade')).toBeVisible();

  const entra = imitate(SHAPES.entra);
  entra.user = { sub: 'entra', email: 'entra@example.com', groups };
  entra.faults['/v1.0/me/getMemberGroups'] = [403];
  await signInAfresh(page, PAY);
  await expect(page.getByRole('heading', { name: 'Signed in without your groups' })).toBeVisible();
  await expectAccessible(page);
  expect(await statusOf(page, PAY)).toBe(403);
  await page.getByRole('link', { name: 'Try again' }).click();
  await expect(page.getByText('marmalade')).toBeVisible();
  await world.asAdmin('unmapGroup', { group: groups[0], role: 'hr' });

  imitate(SHAPES.authentik).user = { sub: 'authentik', email: 'authentik@example.com', groups: [] };
  await signInAfresh(page, PAY);
  await expect(page.getByText('has not verified')).toBeVisible();

  await gotoHydrated(admin, '/admin/sign-in');
  await expect(row(admin, 'too many groups')).toContainText(/entra@example.com.*answered 403.*Fix:.*User\.Read/);
  await expect(row(admin, 'not verified').first()).toContainText(/authentik@example.com.*Fix:.*OIDC_TRUST_EMAILS/);
});

test('a changed email keeps its roles, and another account waits for an admin', async ({
  page,
  admin,
  world,
  imitate,
}) => {
  const provider = imitate();
  const signInAs = (sub: string, email: string) => {
    provider.user = { sub, email, groups: [] };
    return signInAfresh(page, PAY);
  };
  await world.asAdmin('addPeople', { addresses: 'before@example.com', roles: 'hr' });
  for (const email of ['before@example.com', 'after@example.net']) {
    await signInAs('first', email);
    await expect(page.getByText('marmalade')).toBeVisible();
  }
  await signInAs('first', 'admin@example.com');
  await expect(page.getByText('marmalade')).toBeVisible();
  expect(await statusOf(page, '/admin')).toBe(403);
  await signInAs('second', 'after@example.net');
  await expect(page.getByText('An admin has to confirm')).toBeVisible();

  await gotoHydrated(admin, '/admin/sign-in');
  await expectAccessible(admin);
  const menuEntry = admin.getByRole('navigation', { name: 'Admin' }).getByRole('link', { name: 'Sign-in' });
  await expect(menuEntry).toHaveText(/^Sign-in\s*2$/);
  await save(await open(admin, 'Reject: after@example.net is now admin@example.com at the provider'), 'Reject');
  const accept = await open(admin, 'Accept: Another account claims after@example.net');
  await save(accept, 'Accept');
  await expect(admin.getByRole('region', { name: 'Conflicts' })).toBeHidden();
  await expect(menuEntry).toHaveText('Sign-in');
  await continueWithProvider(page);
  await expect(page.getByText('marmalade')).toBeVisible();

  const [{ id }] = await world.sql<{ id: string }>(`SELECT id FROM "Person" WHERE email = 'after@example.net'`);
  await gotoHydrated(admin, `/admin/people/${id}`);
  const change = await open(admin, 'Change email');
  await change.getByLabel('New email').fill('admin@example.com');
  await change.getByRole('button', { name: 'Change email' }).click();
  await expect(change.getByText('Someone else here already has')).toBeVisible();
  await change.getByLabel('New email').fill('third@example.net');
  await save(change, 'Change email');
  await expect(admin.getByRole('heading', { name: 'third@example.net' })).toBeVisible();
  await save(await open(row(admin, 'second at'), 'Unlink'), 'Unlink');
  await expect(row(admin, 'second at')).toBeHidden();
  await signInAs('third', 'third@example.net');
  await expect(page.getByText('marmalade')).toBeVisible();

  await gotoHydrated(admin, '/admin/sign-in');
  await save(await open(admin, 'Unlink everyone'), 'Unlink everyone');
  await expect(admin.getByText('Nobody is linked')).toBeVisible();
  await signInAs('fourth', 'third@example.net');
  await expect(page.getByText('marmalade')).toBeVisible();
});
