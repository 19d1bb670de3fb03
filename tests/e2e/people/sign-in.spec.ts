import { expectAccessible, gotoHydrated, press, statusOf } from './steps';
import { expect, test } from './world';

const PAY = '/docs/hr/pay';

test('a reader signs in with a mailed code, is refused, gets the role, reads, loses it and is refused again', async ({
  page,
  world,
}) => {
  const email = 'reader@example.com';
  await gotoHydrated(page, PAY);
  await expectAccessible(page);
  await page.getByLabel('Email address').fill('Reader@Example.com');
  await press(page, 'Send code');
  await expect(page.getByRole('button', { name: /Send a new code in \d+ s/ })).toBeDisabled();
  await expectAccessible(page);

  const code = await world.mail.nextCode(email);
  await page.getByLabel('Six-digit code').fill(code === '000000' ? '111111' : '000000');
  await expect(page.getByText('That code is not right')).toBeVisible();
  await expect(page.getByRole('button', { name: /Send a new code in/ })).toBeVisible();
  await page.getByLabel('Six-digit code').fill(` ${code.slice(0, 3)} ${code.slice(3)}`);
  await expect(page).toHaveURL(PAY);
  await expect(page.getByRole('button', { name: 'Request access' })).toBeVisible();
  expect(await page.content()).not.toMatch(/marmalade|Pay bands/);

  await world.carrel('user', 'add', email, '--role', 'hr');
  expect((await page.goto(PAY))?.status()).toBe(200);
  await expect(page.getByText('marmalade')).toBeVisible();
  await world.carrel('user', 'remove-role', email, 'hr');
  expect((await page.goto(PAY))?.status()).toBe(403);
  expect(world.output()).not.toContain(code);
});

for (const host of ['localhost', '127.0.0.1']) {
  test(`signing in and out works without scripts, and stays on ${host}`, async ({ browser, world }) => {
    const email = `plain-${host}@example.com`;
    const baseURL = `http://${host}:${new URL(world.url).port}`;
    const context = await browser.newContext({ baseURL, javaScriptEnabled: false });
    const page = await context.newPage();
    await page.goto('/docs/intro?x=1');
    await page.getByLabel('Email address').fill('plain@nowhere');
    await press(page, 'Send code');
    await expect(page.getByText('Enter one email address')).toBeVisible();
    await expect(page.getByLabel('Email address')).toHaveValue('plain@nowhere');

    await page.getByLabel('Email address').fill(email);
    await press(page, 'Send code');
    await world.mail.nextCode(email);
    await press(page, 'Send a new code');
    await page.getByLabel('Six-digit code').fill(await world.mail.nextCode(email));
    await press(page, 'Sign in');
    await expect(page).toHaveURL(`${baseURL}/docs/intro?x=1`);

    const cookies = await context.cookies();
    await page.goto('/account');
    await press(page.getByRole('main'), 'Sign out');
    await expect(page).toHaveURL(`${baseURL}/login`);
    await context.addCookies(cookies);
    expect(await statusOf(page, '/api/auth/verify')).toBe(401);
    await context.close();
  });
}

test('the API answers every email alike, and refuses other origins and bad input', async ({ request }) => {
  const send = (data: unknown, headers = {}) => request.post('/api/auth/send-otp', { data, headers });
  for (const email of ['api@example.com', 'stranger@example.net']) {
    expect(await (await send({ email })).json()).toEqual({
      success: true,
      otpToken: expect.stringMatching(/^[\w-]{43}$/),
    });
  }
  expect((await send({ email: 'api@example.com' }, { origin: 'https://example.net' })).status()).toBe(403);
  expect((await request.post('/api/auth/logout', { headers: { origin: 'https://example.net' } })).status()).toBe(403);
  for (const data of ['{', [], { email: ['a@example.com'] }]) expect((await send(data)).status()).toBe(400);
  expect((await send({ email: 'a'.repeat(20_000) })).status()).toBe(413);

  const detour = await request.get('/admin/people', { maxRedirects: 0 });
  expect(detour.headers()).toMatchObject({
    location: '/login?next=%2Fadmin%2Fpeople',
    'cache-control': expect.stringContaining('private'),
  });
  expect(await (await request.get('/login/help')).text()).toContain('<h2>The code did not arrive</h2>');
});

test('single sign-on takes a verified, allowed email, and maps its groups to roles', async ({
  browser,
  admin,
  world,
}) => {
  await world.asAdmin('saveDomain', { name: 'sso.example.org', admitsAll: true, ssoOnly: true });
  await world.asAdmin('mapGroup', { group: 'People Ops', role: 'hr' });
  async function signInAs(email: string, email_verified: boolean) {
    world.provider.next = { email, email_verified, groups: ['People Ops', 'Other'] };
    const page = await browser.newPage();
    await page.goto(world.url + PAY);
    await page.getByRole('link', { name: 'Continue with Company login' }).click();
    return page;
  }

  for (const [email, isVerified, problem] of [
    ['staff@sso.example.org', false, 'has not verified'],
    ['staff@example.net', true, 'may not sign in here'],
  ] as const) {
    const refused = await signInAs(email, isVerified);
    await expect(refused.getByText(problem)).toBeVisible();
    expect(await statusOf(refused, `${world.url}/api/auth/verify`)).toBe(401);
    await refused.close();
  }

  const page = await signInAs('Staff@sso.example.org', true);
  await expect(page.getByText('marmalade')).toBeVisible();
  await page.goto(`${world.url}/account`);
  await expect(page.getByText('From single sign-on, for this session')).toBeVisible();
  await gotoHydrated(admin, '/admin/sign-in');
  await press(admin, 'Remove hr from People Ops');
  await expect(admin.getByText('No groups are mapped')).toBeVisible();
  expect(await statusOf(page, world.url + PAY)).toBe(403);

  await page.request.post(`${world.url}/api/auth/send-otp`, { data: { email: 'staff@sso.example.org' } });
  expect((await world.mail.nextMail('staff@sso.example.org')).text).toContain('no code was sent');
  await page.goto(`${world.url}/api/auth/callback/sso?code=made-up&state=made-up`);
  await expect(page.getByText('Single sign-on did not finish')).toBeVisible();
  await page.close();
});

test("another issuer's JWT gets 200 with the role, 403 without, and 401 when it is bad", async ({
  request,
  world: { issuer },
}) => {
  const status = async (token: Promise<string>, path = PAY) =>
    (await request.get(path, { headers: { authorization: `Bearer ${await token}` }, maxRedirects: 0 })).status();
  expect(await status(issuer.sign({ roles: ['hr'] }))).toBe(200);
  expect(await status(issuer.sign({ roles: ['it'] }))).toBe(403);
  expect(await status(issuer.sign({ roles: ['hr'], exp: 1 }))).toBe(401);
  expect(await status(issuer.signWithAnotherKey({ roles: ['hr'] }))).toBe(401);
  expect(await status(issuer.sign({ roles: ['admin'], email: 'admin@example.com' }), '/admin')).toBe(403);
});

test('auth_request answers for the URL that the proxy names', async ({ request, as }) => {
  const [member, hr] = [await as('proxy-member@example.com'), await as('proxy-hr@example.com', 'hr')];
  const statuses = (address: string) =>
    Promise.all(
      [request, member.request, hr.request].map(async (who) =>
        (await who.get('/api/auth/verify', { headers: { 'x-original-uri': address } })).status(),
      ),
    );
  expect(await statuses('/docs/intro/?x=1')).toEqual([401, 200, 200]);
  for (const address of [PAY, '/docs/%68r/pay/index.html']) expect(await statuses(address)).toEqual([401, 403, 200]);
  for (const address of ['/docs/intro/../hr/pay', '/assets/js/main.js', ''])
    expect(await statuses(address)).toEqual([401, 403, 403]);
});
