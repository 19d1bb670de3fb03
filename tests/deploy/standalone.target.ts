import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { listMigrations } from '@/lib/db/migrate';
import { freePort } from '../support/free-port';
import { query } from '../support/postgres';
import { writeFiles } from '../support/site';
import { Client, expectCleanLog, signIn, walkJourney } from './support/journey';
import { authRequestConfig, exampleConfig, type Nginx, startNginx } from './support/nginx';
import { filesHolding, movedAway, PLANTED, PRIVATE_FILES, siteWithPackage } from './support/projects';
import { withServices } from './support/services';
import { type Env, launch, manual, type Running, run } from './support/shell';

const services = withServices();
const BUILD = manual('servers', 'npx carrel build --target standalone');
let project: string;
let release: string;

beforeAll(async () => {
  project = writeFiles(await siteWithPackage(), PRIVATE_FILES);
  await run(BUILD, project);
  release = movedAway(join(project, '.carrel/standalone'));
});

const originAt = (port: number | undefined): string => `http://127.0.0.1:${port}`;

function instance(env: Env, port: number, folder = release): Running {
  return launch(`exec ${manual('servers', 'node server.mjs')}`, folder, {
    ...env,
    PORT: String(port),
    CARREL_HOST: '127.0.0.1',
  });
}

test('the release holds nothing of .env or of the embedded database', async () => {
  expect(await filesHolding(PLANTED, release)).toEqual([]);
});

test.each([
  [{ AUTH_SECRET: '' }, /AUTH_SECRET is missing. Make one with/],
  [{ DATABASE_URL: '' }, /DATABASE_URL is missing. Set it/],
  [{ AUTH_URL: 'docs.example.com' }, /AUTH_URL is not a URL. Write/],
])('%o stops the start with its name and remedy', async (wrong, message) => {
  const server = instance({ ...(await services.settings(originAt(1))), ...wrong }, await freePort());
  expect(await server.ended).toBe(1);
  expect(server.output()).toMatch(message);
});

test('a build that fails leaves the last release whole, and none replaces a folder of other files', async () => {
  const marker = join(project, '.carrel/standalone/carrel-release.json');
  const before = readFileSync(marker, 'utf8');
  writeFiles(project, { 'docs/broken.md': '---\nacess: [hr]\n---\n' });
  onTestFinished(() => rmSync(join(project, 'docs/broken.md')));
  await expect(run(BUILD, project)).rejects.toThrow('docs/broken.md');
  expect(readFileSync(marker, 'utf8')).toBe(before);
  await expect(run(`${BUILD} --out docs`, project)).rejects.toThrow('was left as it is');
});

describe('two instances behind nginx', () => {
  const email = 'roamer@example.com';
  let env: Env & { DATABASE_URL: string };
  let ports: Record<'front' | 'guard' | 'first' | 'second', number>;
  let servers: Running[] = [];
  let nginx: Nginx;
  let admin: Client;
  let reader: Client;
  const secrets: string[] = [];

  beforeAll(async () => {
    ports = { front: await freePort(), guard: await freePort(), first: await freePort(), second: await freePort() };
    env = { ...(await services.settings(originAt(ports.front))), TRUSTED_PROXY_HEADER: 'x-real-ip' };
    servers = [instance(env, ports.first), instance(env, ports.second)];
    for (const server of servers) await server.printed(/server\.started/);
    const config =
      exampleConfig(ports.front, [ports.first, ports.second]) + authRequestConfig(ports.guard, ports.first);
    nginx = await startNginx(config, ports.front, { 'html/docs/hr/pay.html': 'a static copy' });
  });
  afterAll(() => Promise.all([nginx?.stop(), ...servers.map((server) => server.stop())]));

  test('starting at once, they migrate once', () => {
    const migrated = servers.flatMap((server) => [...server.output().matchAll(/"database.migrated","name":"(\w+)"/g)]);
    expect(migrated.map(([, name]) => name)).toEqual(listMigrations('prisma/migrations'));
  });

  test('a reader signs in, is refused, is granted, reads and searches, by way of both', async () => {
    const walked = await walkJourney(originAt(ports.front), services.mail);
    admin = walked.client;
    secrets.push(...walked.secrets);
    for (const port of [ports.first, ports.second]) expect(nginx.accessLog()).toContain(`:${port}`);
  });

  test('a session and a revocation made on one hold on the other', async () => {
    reader = (await signIn(originAt(ports.first), services.mail, email)).client.at(originAt(ports.second));
    await admin.at(originAt(ports.first)).perform('addGrant', { place: 'docs/hr', email });
    expect(await reader.status('/docs/hr/pay')).toBe(200);
    await admin.at(originAt(ports.first)).perform('removeGrant', { place: 'docs/hr', email });
    expect(await reader.status('/docs/hr/pay')).toBe(403);
  });

  test('a rate limit spent on one holds on the other, whatever address a client claims', async () => {
    const ask = (port: number, claimed: string) =>
      new Client(originAt(port)).post('/api/auth/send-otp', { email: 'eager@example.com' }, { 'x-real-ip': claimed });
    for (let asked = 0; asked < 5; asked++) expect((await ask(ports.first, '127.0.0.1')).status).toBe(200);
    expect((await ask(ports.second, '127.0.0.1')).status).toBe(429);
    expect((await ask(ports.front, '192.0.2.7')).status).toBe(429);
  });

  test('the auth_request recipe guards a file that nginx serves', async () => {
    const statusFor = (client: Client) => client.at(originAt(ports.guard)).status('/docs/hr/pay.html');
    expect([await statusFor(new Client('')), await statusFor(reader), await statusFor(admin)]).toEqual([401, 403, 200]);
  });

  test('a migration that fails stops the new version, and leaves the running one and its data whole', async () => {
    const sql = 'DELETE FROM "Person"; SELECT no_such_function();';
    const newer = writeFiles(movedAway(release), { 'prisma/migrations/9999_faulty/migration.sql': sql });
    const server = instance(env, await freePort(), newer);
    expect(await server.ended).toBe(1);
    expect(server.output()).toContain('The migration 9999_faulty failed');
    expect(await reader.status('/docs/welcome')).toBe(200);
  });

  test("the release's own commands check and back up its database", async () => {
    expect(await run(manual('servers', 'node carrel.mjs doctor'), release, env)).toMatch(/^ok +migrations/m);
    expect(await run(manual('servers', 'node carrel.mjs export -'), release, env)).toContain(`"email":"${email}"`);
  });

  test('stopping one under load loses no request, and no mail that follows one', async () => {
    const statuses: number[] = [];
    let isLoading = true;
    const front = reader.at(originAt(ports.front));
    const load = Array.from({ length: 8 }, async (_, at) => {
      // nginx would repeat a lost GET on the other instance, and so hide it, but never a POST.
      while (isLoading)
        statuses.push(
          at % 2
            ? await front.status('/docs/welcome')
            : (await admin.post('/api/admin/addGrant', { place: 'docs/hr', email, preview: true })).status,
        );
    });
    const headers = { 'content-type': 'application/json', expect: '100-continue' };
    const slow = request(`${originAt(ports.second)}/api/auth/send-otp`, { method: 'POST', headers });
    await once(slow, 'continue');
    await expect.poll(() => statuses.length, { timeout: 120_000 }).toBeGreaterThan(40);

    const stopped = servers[1]?.stop();
    await servers[1]?.printed(/server\.stopping/);
    const [answer] = await once(slow.end(JSON.stringify({ email: 'last@example.com' })), 'response');
    expect(answer.resume().statusCode).toBe(200);
    expect(await stopped).toBe(0);
    expect(services.mail.mails.map(({ to }) => to)).toContain('last@example.com');

    const atStop = statuses.length;
    await expect.poll(() => statuses.length, { timeout: 120_000 }).toBeGreaterThan(atStop + 20);
    isLoading = false;
    await Promise.all(load);
    expect(new Set(statuses)).toEqual(new Set([200]));
  });

  test('expired codes, sessions and counters are cleared with no scheduler', async () => {
    const tables = ['SignInCode', 'Session', 'RateLimit'];
    const expired = tables
      .map((table) => `SELECT '${table}' AS name FROM "${table}" WHERE "expiresAt" < '2001-01-01'`)
      .join(' UNION ');
    for (const table of tables) await query(env.DATABASE_URL, `UPDATE "${table}" SET "expiresAt" = '2000-01-01'`);
    expect(await query(env.DATABASE_URL, expired)).toHaveLength(3);
    servers.push(instance(env, ports.second));
    await servers[2]?.printed(/server\.started/);
    await run('node health.mjs', release, { PORT: String(ports.second) });
    await expect.poll(() => query(env.DATABASE_URL, expired), { timeout: 60_000 }).toEqual([]);
  });

  test('their logs are lines of JSON with no code, token or cookie', () => {
    for (const server of servers) expectCleanLog(server.output(), secrets);
  });
});
