import { expect, test } from '@playwright/test';
import { fixture, makeSite } from '../../support/site';
import { startWorld } from './start-world';
import { gotoHydrated, open, press } from './steps';

test('every way in works under a base URL, with the sign-in and admin pages moved', async ({ page }) => {
  const config =
    "export default { title: 'Handbook', baseUrl: '/handbook/', routes: { login: '/enter', admin: '/manage' } };";
  const site = makeSite({ 'carrel.config.mjs': config }, fixture('people'));
  const world = await startWorld(site, process.env.TEST_POSTGRES_URL ?? '', '/handbook');
  const pay = `${world.url}/docs/hr/pay`;
  try {
    await page.goto(`${world.url}/manage/people`);
    await expect(page).toHaveURL(`${world.url}/enter?next=%2Fhandbook%2Fmanage%2Fpeople`);
    world.provider.next = { email: 'admin@example.com', email_verified: true, groups: [] };
    await page.getByRole('link', { name: 'Continue with Company login' }).click();
    await expect(page).toHaveURL(`${world.url}/manage/people`);

    await gotoHydrated(page, pay);
    await press(await open(await open(page, 'Access'), 'View as…'), 'Start viewing');
    await press(page, 'Stop viewing');
    await expect(page.getByText('marmalade')).toBeVisible();

    await page.goto(`${world.url}/account`);
    await press(page.getByRole('main'), 'Sign out');
    await expect(page).toHaveURL(`${world.url}/enter`);
    await page.goto(String((await world.asAdmin('createShareLink', { place: 'docs/hr/pay.md' })).secret));
    await expect(page).toHaveURL(pay);

    await gotoHydrated(page, `${world.url}/docs/intro`);
    await page.getByLabel('Email address').fill('reader@example.com');
    await press(page, 'Send code');
    await page.getByLabel('Six-digit code').fill(await world.mail.nextCode('reader@example.com'));
    await expect(page).toHaveURL(`${world.url}/docs/intro`);
  } finally {
    await world.stop();
  }
});
