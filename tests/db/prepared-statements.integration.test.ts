import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { lookUpCredential } from '@/lib/auth/credential-lookup';
import { db, disconnect } from '@/lib/db/client';
import { watchDatabaseFailures } from '@/lib/db/failures';
import { openDatabase } from '@/lib/db/open';
import { type HostedPostgres, startHostedPostgres } from '../support/postgres-hosted';
import { ROOT, scratchFolder } from '../support/site';

let host: HostedPostgres;
beforeAll(async () => {
  host = await startHostedPostgres();
});
afterEach(async () => {
  await disconnect();
  vi.unstubAllEnvs();
});
afterAll(() => host?.stop());

/** Looks readers up over several connections at once, and counts the statements that one of them then has. */
async function countPrepared(DATABASE_URL: string): Promise<number> {
  const variables = { DATABASE_URL, CARREL_ROOT: ROOT, CARREL_HOME: scratchFolder() };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  if (DATABASE_URL) vi.stubEnv('DATABASE_CA_CERT', host.certificates.ca);
  const { close } = await openDatabase();
  try {
    const hasFailed = watchDatabaseFailures();
    const lookups = Array.from({ length: 40 }, (_, at) => lookUpCredential({ kind: 'session', id: `s${at}` }, []));
    for (const lookup of await Promise.all(lookups)) expect(lookup).toMatchObject({ owner: null, linkIds: [] });
    expect(hasFailed()).toBe(false);
    return (await db().$queryRaw`SELECT name FROM pg_prepared_statements WHERE name LIKE 'carrel%'`).length;
  } finally {
    await close();
  }
}

test('a connection plans the lookup of a reader once', async () => {
  expect(await countPrepared((await host.freshDatabase()).direct)).toBe(1);
});

test('so does the embedded database, whose connections share one session', async () => {
  expect(await countPrepared('')).toBe(1);
});

test('behind a pooler that keeps no statements, no lookup fails', async () => {
  expect(await countPrepared((await host.freshDatabase()).pooled)).toBeLessThanOrEqual(1);
});

test('"pgbouncer=true" turns it off', async () => {
  expect(await countPrepared(`${(await host.freshDatabase()).direct}?pgbouncer=true`)).toBe(0);
});
