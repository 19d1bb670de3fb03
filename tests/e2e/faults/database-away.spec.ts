import { expect, type Page, test } from '@playwright/test';
import { startLoadLoops } from '../../support/load';
import { type MailServer, startMailServer } from '../../support/mail-server';
import { type Postgres, query, startPostgres } from '../../support/postgres';
import { type Server, startServer } from '../../support/server';
import { post, postAdminOperation, signInByMail } from '../../support/sessions';
import { makeSite } from '../../support/site';
import { startTcpProxy, type TcpProxy } from '../../support/tcp-proxy';

const SECRET = 'marmalade';
const WITHIN_MS = 25_000;
const SITE = {
  'docs/intro.md': '# Welcome',
  'docs/hr/_category_.json': { access: 'hr' },
  'docs/hr/pay.md': `# Pay in ${SECRET}\n\nBands ![Chart](./chart.svg)`,
  'docs/hr/chart.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>${SECRET}</title></svg>`,
};

let postgres: Postgres;
let network: TcpProxy;
let mail: MailServer;
let server: Server;
let admin: string;
let reader: string;
/** Each way in which the reader gets the secret while all is well. */
let ways: Record<string, [path: string, headers: Record<string, string>]>;

test.beforeAll(async () => {
  [postgres, mail] = await Promise.all([startPostgres(), startMailServer()]);
  network = await startTcpProxy(Number(new URL(postgres.url).port));
  const DATABASE_URL = postgres.url.replace(/:\d+/, `:${network.port}`);
  const env = { ...mail.env, DATABASE_URL, ADMIN_EMAILS: 'admin@example.com' };
  server = await startServer({ site: makeSite(SITE), env });
  admin = await signInByMail(server.origin, mail, 'admin@example.com');
  await postAdminOperation(server.origin, admin, 'addPeople', { addresses: 'hr@example.com', roles: ['hr'] });
  reader = await signInByMail(server.origin, mail, 'hr@example.com');
  const bearer = {
    authorization: `Bearer ${(await postAdminOperation(server.origin, reader, 'createToken', {})).secret}`,
  };
  const cookie = { cookie: reader };
  const html = await (await server.get('/docs/hr/pay', undefined, cookie)).text();
  ways = {
    page: ['/docs/hr/pay', cookie],
    'page by token': ['/docs/hr/pay', bearer],
    navigation: ['/docs/hr/pay?_rsc', { ...cookie, rsc: '1' }],
    file: [/src="([^"]*chart[^"]*)"/.exec(html)[1], cookie],
    markdown: ['/docs/hr/pay.md', bearer],
    'llms.txt': ['/llms-full.txt', bearer],
    search: ['/api/search?q=bands', cookie],
    'search page': ['/search?q=bands', cookie],
    records: ['/api/docs', bearer],
  };
});

test.afterAll(async () => {
  await server?.stop();
  await Promise.all([network, mail, postgres].map((part) => part?.stop()));
});

async function ask(way: string) {
  const [path, headers] = ways[way];
  const signal = AbortSignal.timeout(WITHIN_MS);
  const answer = await fetch(server.origin + path, { headers, signal, redirect: 'manual' });
  return { way, status: answer.status, headers: answer.headers, text: await answer.text() };
}

async function waysThatServe(): Promise<string[]> {
  const answers = await Promise.all(Object.keys(ways).map(ask));
  return answers.filter(({ text }) => text.includes(SECRET)).map(({ way }) => way);
}

async function expectOnlyErrors(): Promise<void> {
  const health = server.get('/api/health');
  const write = post(`${server.origin}/api/admin/createRole`, { name: 'unsaved' }, admin);
  for (const { way, status, headers, text } of await Promise.all(Object.keys(ways).map(ask))) {
    // The payload of a navigation has begun before the page is rendered, and holds the error as a row.
    if (way === 'navigation') expect(text).toMatch(/^\w+:E\{/m);
    else expect(status, way).toBe(503);
    expect(text, way).not.toMatch(new RegExp(`${SECRET}|prisma|postgres|${network.port}\\b`, 'i'));
    expect(headers.get('cache-control'), way).toContain('no-store');
  }
  expect([(await health).status, (await write).status]).toEqual([503, 503]);
}

async function expectErrorPage(page: Page): Promise<void> {
  const [name, value] = reader.split('=');
  await page.context().addCookies([{ name, value, url: server.origin }]);
  await page.goto(`${server.origin}/docs/hr/pay`, { timeout: WITHIN_MS });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('This page cannot be shown right now');
  await expect(page.getByText('500', { exact: true })).toHaveCount(0);
  const [number] = /(?<=number )\w+/.exec(await page.getByText('in the server’s log').innerText());
  await expect.poll(server.output).toContain(number);
}

/** Each begins an outage, and gives the function that ends it. */
const OUTAGES = {
  'shut down': () => postgres.halt('SIGINT').then(() => postgres.restart),
  killed: () => postgres.halt('SIGKILL').then(() => postgres.restart),
  hung: async () => postgres.freeze(),
};

for (const [name, begin] of Object.entries(OUTAGES)) {
  test(`while Postgres is ${name} under load there are only errors, and then pages again`, async ({ page }) => {
    expect(await waysThatServe()).toEqual(Object.keys(ways));
    let changes = 0;
    // Every change makes the next request load the rules, so the outage also meets open transactions.
    const change = () => post(`${server.origin}/api/admin/addGrant`, { place: 'docs/intro.md', role: 'it' }, admin);
    const stopLoad = startLoadLoops(
      [...Object.keys(ways).map((way) => () => ask(way)), async () => (await change()).ok && changes++],
      100,
    );
    await expect.poll(() => changes).toBeGreaterThan(1);

    const end = await begin();
    try {
      await Promise.all([expectOnlyErrors(), expectErrorPage(page)]);
    } finally {
      await end();
    }

    await expect.poll(waysThatServe).toEqual(Object.keys(ways));
    const before = changes;
    await expect.poll(() => changes).toBeGreaterThan(before);
    await stopLoad();
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText(SECRET);
    expect(await query(postgres.url, `SELECT name FROM "Role" WHERE name = 'unsaved'`)).toEqual([]);
    expect(server.output()).toContain('"event":"request.failed"');
  });
}

test('a connection that is lost in the middle of a change saves nothing, and does not block later changes', async () => {
  const takeRole = () =>
    post(`${server.origin}/api/admin/takeRoles`, { emails: ['hr@example.com'], roles: ['hr'] }, admin);
  const lost = network.loseConnectionAt('"AuditEntry"');
  const first = takeRole();
  await lost;
  expect(await waysThatServe()).toEqual(Object.keys(ways));
  expect((await first).status).toBe(503);

  await expect.poll(async () => (await takeRole()).status, { timeout: WITHIN_MS }).toBe(200);
  expect(await waysThatServe()).toEqual([]);
  const audited = await query(postgres.url, `SELECT subject FROM "AuditEntry" WHERE action = 'person.take-role'`);
  expect(audited).toEqual([{ subject: 'hr@example.com' }]);
});
