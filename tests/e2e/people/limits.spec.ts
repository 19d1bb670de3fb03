import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { SCIM_TOKEN } from '../../support/scim-client';
import { writtenDecisions } from './decisions';
import { expect, test } from './world';

const KB = 1024;

/** Sends the start of a body that never ends, so an answer shows that the server did not wait for the rest or keep it. */
async function answerToEndlessBody(url: string, bytes: number, headers: Record<string, string>) {
  const sending = request(url, { method: 'POST', headers, agent: false, signal: AbortSignal.timeout(10_000) });
  sending.on('error', () => undefined).write(Buffer.alloc(bytes, ' '));
  const [answer] = await once(sending, 'response');
  const said = `${answer.statusCode} ${await text(answer)}`;
  sending.destroy();
  return said;
}

for (const [kind, framing] of [
  ['in chunks', {}],
  ['with its length', { 'content-length': String(2 ** 30) }],
] as const) {
  test(`every POST route refuses a body past its limit, sent ${kind}, before the body ends`, async ({ world }) => {
    const admin = { cookie: world.adminCookie };
    const token = {
      authorization: `Bearer ${(await world.asAdmin('createToken', {})).secret}`,
      accept: 'application/json, text/event-stream',
    };
    const send = (path: string, bytes: number, headers = {}) =>
      answerToEndlessBody(world.url + path, bytes, { 'content-type': 'application/json', ...framing, ...headers });

    for (const [name] of writtenDecisions().filter(([one]) => one.startsWith('POST '))) {
      const path = name.slice('POST '.length);
      if (path.startsWith('/api/mcp')) expect(await send(path, 65 * KB, token)).toMatch(/^413 .*65536 bytes/);
      else if (path.startsWith('/api/scim/'))
        expect(await send('/api/scim/v2/Users', 4097 * KB, { authorization: `Bearer ${SCIM_TOKEN}` })).toMatch(
          /^413 .*4096 kB/,
        );
      else if (path === '/api/auth/logout') expect(await send(path, KB)).toMatch(/^200 /);
      else expect(await send(path, 17 * KB), path).toMatch(/^413 .*larger than 16 kB/);
    }
    for (const [name, most] of Object.entries({ importPeople: 4160, createToken: 16 })) {
      expect(await send(`/api/admin/${name}`, (most + 1) * KB, admin), name).toMatch(
        new RegExp(`^413 .*larger than ${most} kB`),
      );
    }
    expect(await send('/api/admin/importPeople', KB)).toMatch(/^401 /);
    expect(await send('/api/scim/v2/Users', KB)).toMatch(/^401 /);
    expect(await send('/docs/intro', KB)).toMatch(/^405 /);
  });
}

test('a long query is refused with its limit, and a long URL by Node', async ({ admin }) => {
  for (const path of ['/api/search?q=', '/api/docs?title=', '/api/table?page=/docs/hr/overview&table=1&t1-q=']) {
    expect((await admin.request.get(path + 'a'.repeat(200))).status(), path).toBe(200);
    const refusal = await admin.request.get(path + 'a'.repeat(201));
    expect([refusal.status(), (await refusal.json()).error]).toEqual([400, expect.stringContaining('200 characters')]);
  }
  await admin.goto(`/search?q=${'a'.repeat(5_000)}`);
  await expect(admin.locator('main input[name=q]')).toHaveValue('a'.repeat(200));
  expect((await admin.request.get(`/search?q=${'a'.repeat(17 * KB)}`)).status()).toBe(431);
});

test('past the limit on codes, the answer says how long to wait', async ({ request }) => {
  const send = () => request.post('/api/auth/send-otp', { data: { email: 'eager@example.net' } });
  for (let sent = 0; sent < 5; sent++) expect((await send()).status()).toBe(200);
  const refusal = await send();
  expect([refusal.status(), (await refusal.json()).code]).toEqual([429, 'too-many']);
  expect(Number(refusal.headers()['retry-after'])).toBeGreaterThan(800);
});
