import { UnauthorizedError } from '@modelcontextprotocol/sdk/client/auth.js';
import type { Page } from '@playwright/test';
import { startCallbackServer } from '../../support/callback-server';
import { createAssistant } from '../../support/mcp-client';
import { fixture, makeSite } from '../../support/site';
import { startWorld } from './start-world';
import { expectAccessible, gotoHydrated, open, press, row, save } from './steps';
import { expect, test, type World } from './world';

const PAY = '/docs/hr/pay';

let callback: Awaited<ReturnType<typeof startCallbackServer>>;
test.beforeAll(async () => {
  callback = await startCallbackServer();
});
test.afterAll(() => callback.stop());

const assistantFor = ({ url }: World, metadata = {}) => createAssistant(`${url}/api/mcp`, callback.url, { metadata });

async function allow(page: Page, assistant: ReturnType<typeof createAssistant>): Promise<void> {
  await press(page, 'Allow');
  await page.waitForURL(`${callback.url}?*`);
  await assistant.finishSignIn(page.url());
}

async function connect(page: Page, world: World) {
  const assistant = assistantFor(world);
  await gotoHydrated(page, await assistant.startSignIn());
  await allow(page, assistant);
  return assistant;
}

test('an assistant signs in through a mailed code, reads over MCP alone, refreshes and revokes', async ({
  page,
  world,
}) => {
  const email = 'connector@example.com';
  await world.asAdmin('addPeople', { addresses: email, roles: 'hr' });
  const assistant = assistantFor(world, { client_name: '<b>Desk</b> helper' });
  await gotoHydrated(page, await assistant.startSignIn());
  await page.getByLabel('Email address').fill(email);
  await press(page, 'Send code');
  await page.getByLabel('Six-digit code').fill(await world.mail.nextCode(email));

  await expect(page.getByRole('heading')).toHaveText('Let <b>Desk</b> helper read this site as you?');
  await expect(page.getByRole('main')).toContainText(new URL(callback.url).host);
  await expect(page.getByRole('main')).toContainText(email);
  await expectAccessible(page);
  await allow(page, assistant);
  expect(Object.fromEntries(new URL(page.url()).searchParams)).toMatchObject({
    state: 'a state & more',
    iss: world.url,
  });
  expect(await assistant.read(PAY)).toContain('marmalade');

  const first = assistant.saved.tokens;
  const headers = { authorization: `Bearer ${first.access_token}` };
  for (const path of [
    PAY,
    `${PAY}.md`,
    '/llms-full.txt',
    '/api/search?q=pay',
    '/api/docs',
    '/api/auth/verify',
    '/admin',
  ])
    expect((await fetch(world.url + path, { headers, redirect: 'manual' })).status, path).toBe(401);

  await world.sql(`UPDATE "OAuthToken" SET "expiresAt" = '2000-01-01' WHERE kind = 'access'`);
  expect(await assistant.call('search', { query: 'marmalade' })).toContain(PAY);
  expect(assistant.saved.tokens.refresh_token).not.toBe(first.refresh_token);

  // The browser is on the assistant's own origin, so these calls need CORS.
  const fields = { client_id: assistant.saved.client.client_id, token: assistant.saved.tokens.refresh_token };
  const seen = await page.evaluate(
    async ([site, form]) => {
      const headers = { 'mcp-protocol-version': '2025-11-25' };
      const metadata = await (await fetch(`${site}/.well-known/oauth-authorization-server`, { headers })).json();
      const revoked = await fetch(metadata.revocation_endpoint, { method: 'POST', body: new URLSearchParams(form) });
      const refused = await fetch(`${site}/api/mcp`, { method: 'POST', headers: { authorization: 'Bearer none' } });
      return [revoked.status, refused.headers.get('www-authenticate')];
    },
    [world.url, fields] as const,
  );
  expect(seen).toEqual([200, expect.stringContaining('resource_metadata=')]);
  await expect(assistant.read(PAY)).rejects.toThrow(UnauthorizedError);
});

test('Account lists an assistant and disconnects it', async ({ as, world }) => {
  const page = await as('lister@example.com', 'hr');
  const assistant = await connect(page, world);
  await gotoHydrated(page, '/account');
  const section = page.getByRole('region', { name: 'Assistants' });
  await expect(section).toContainText(`${world.url}/api/mcp`);
  await expect(row(section, 'Desk helper')).toContainText(new URL(callback.url).host);
  await save(await open(section, 'Disconnect Desk helper'), 'Disconnect');
  await expect(section).toContainText('No assistants are connected.');
  await expect(assistant.read(PAY)).rejects.toThrow(UnauthorizedError);
});

test('Cancel tells the assistant, and Allow works without JavaScript after a session has ended', async ({
  browser,
  world,
}) => {
  const context = await browser.newContext({ javaScriptEnabled: false });
  const [name, value] = (await world.signIn('admin@example.com')).split('=');
  await context.addCookies([{ name, value, url: world.url }]);
  const [page, assistant] = [await context.newPage(), assistantFor(world)];
  const url = await assistant.startSignIn();
  await page.goto(url);
  await page.getByRole('link', { name: 'Cancel' }).click();
  await page.waitForURL(`${callback.url}?error=access_denied&state=*&iss=*`);

  await fetch(`${world.url}/api/auth/logout`, { method: 'POST', headers: { cookie: `${name}=${value}` } });
  await page.goto(url);
  world.provider.next = { email: 'plain@example.com', email_verified: true, groups: [] };
  await page.getByRole('link', { name: 'Continue with Company login' }).click();
  await allow(page, assistant);
  expect(await assistant.read(PAY)).toContain('no such page');
  await context.close();
});

test('the consent page cannot be framed, posted to from elsewhere, or used while viewing as someone', async ({
  as,
  world,
}) => {
  await world.asAdmin('addPeople', { addresses: 'viewer@example.com', standing: 'admin' });
  const page = await as('viewer@example.com');
  const url = await assistantFor(world).startSignIn();
  const headers = (await page.goto(url))?.headers();
  expect(headers).toMatchObject({
    'x-frame-options': 'DENY',
    'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
  });
  const form = { query: new URL(page.url()).search, email: 'viewer@example.com' };
  const origin = new URL(callback.url).origin;
  expect((await page.request.post('/api/admin/connectAssistant', { form, headers: { origin } })).status()).toBe(403);

  await page.request.post('/api/admin/startViewingAs', { data: { as: 'member' } });
  expect((await page.goto(url))?.status()).toBe(403);
  await expect(page.getByRole('heading')).toHaveText('Connect as yourself');
  // Other specs share this server, and count on it having one admin.
  await world.asAdmin('setStanding', { emails: 'viewer@example.com', standing: 'member' });
});

test('an admin sees a person’s assistants, and turns sign-in for them off', async ({ admin, as, world }) => {
  const assistant = await connect(await as('watched@example.com', 'hr'), world);
  const [{ id }] = await world.sql<{ id: string }>(`SELECT id FROM "Person" WHERE email = 'watched@example.com'`);
  await admin.goto(`/admin/people/${id}`);
  await expect(row(admin, 'Desk helper')).toBeVisible();
  expect(await world.carrel('assistant', 'list', 'watched@example.com')).toMatch(
    /^\S+ +watched@example.com +Desk helper/,
  );

  await gotoHydrated(admin, '/admin/sign-in');
  const section = admin.getByRole('region', { name: 'Assistants' });
  await save(await open(section, 'Turn off'), 'Turn off');
  await expect(section.getByRole('button', { name: 'Turn on' })).toBeVisible();
  const headers = { authorization: `Bearer ${assistant.saved.tokens.access_token}` };
  expect((await fetch(`${world.url}/api/mcp`, { method: 'POST', headers })).status).toBe(401);
  expect(await world.carrel('assistant', 'on')).toBe('Assistants can sign in.');
});

test('an assistant connects under a base URL, by discovery at the root of the host', async ({ page }) => {
  const config =
    "export default { title: 'Handbook', baseUrl: '/handbook/', routes: { login: '/enter', admin: '/manage' } };";
  const site = makeSite({ 'carrel.config.mjs': config }, fixture('people'));
  const world = await startWorld(site, process.env.TEST_POSTGRES_URL ?? '', '/handbook');
  try {
    const document = async (path: string) => (await fetch(new URL(path, world.url), { redirect: 'manual' })).json();
    expect([
      await document('/.well-known/oauth-protected-resource/handbook/api/mcp'),
      await document('/.well-known/oauth-authorization-server/handbook'),
      await document('/handbook/.well-known/openid-configuration'),
    ]).toMatchObject([{ resource: `${world.url}/api/mcp` }, { issuer: world.url }, { issuer: world.url }]);

    const assistant = assistantFor(world);
    await page.goto(await assistant.startSignIn());
    world.provider.next = { email: 'admin@example.com', email_verified: true, groups: [] };
    await page.getByRole('link', { name: 'Continue with Company login' }).click();
    await allow(page, assistant);
    expect(await assistant.read(`/handbook${PAY}`)).toContain('marmalade');
  } finally {
    await world.stop();
  }
});
