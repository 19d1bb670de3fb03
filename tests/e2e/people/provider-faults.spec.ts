import { expect, test } from './world';

const FAILED = /^\/login\?.*problem=sso-failed$/;

test("a provider's refusal is logged in its own words, and the flow's cookies are Carrel's own", async ({
  request,
  world,
}) => {
  const started = await request.get('/api/auth/sso', { maxRedirects: 0 });
  const { cookies } = await request.storageState();
  expect(cookies.map(({ name }) => name).filter((name) => !name.startsWith('carrel.'))).toEqual([]);

  const { origin: iss, searchParams } = new URL(started.headers().location);
  const state = searchParams.get('state') ?? '';
  for (const [answer, logged] of [
    [
      { error: 'access_denied', error_description: 'Not assigned' },
      /"OAuthCallbackError".*access_denied: Not assigned/,
    ],
    [{ code: 'made-up' }, /"CallbackRouteError".*invalid_grant/],
  ] as const) {
    const params = { iss, state, ...answer };
    const finished = await request.get('/api/auth/callback/sso', { params, maxRedirects: 0 });
    expect(finished.headers().location).toMatch(FAILED);
    await expect.poll(world.output).toMatch(logged);
  }
});

test('a provider that hangs sends the reader back within seconds', async ({ request, world }) => {
  world.provider.hangs = true;
  try {
    const started = await request.get('/api/auth/sso', { maxRedirects: 0, timeout: 20_000 });
    expect(started.headers().location).toMatch(FAILED);
    await expect.poll(world.output).toMatch(/"sso.failed","kind":"TimeoutError"/);
  } finally {
    world.provider.hangs = false;
  }
});
