// Two servers share a site and a database, and only one reuses pages. `REUSE_STEPS` and `REUSE_SEED` make a longer run.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { makeClassicSite } from '../../support/docusaurus';
import { freshDatabase, query } from '../../support/postgres';
import { type Server, startServer } from '../../support/server';
import { makeSite, writeFiles } from '../../support/site';
import { answerOf } from './answer';
import { AUTH_SECRET, change, editedPage, PATHS, PEOPLE, SITE, seedPeople } from './world';

const STEPS = Number(process.env.REUSE_STEPS ?? 16);
const SEED = Number(process.env.REUSE_SEED ?? 1);

for (const theme of ['carrel', 'classic']) {
  test.describe(`under the ${theme} theme`, () => {
    test.describe.configure({ mode: 'serial' });
    const navigation = theme === 'classic' ? { 'x-carrel-page': '1' } : { rsc: '1' };
    let site: string;
    let database: string;
    let reusing: Server;
    let fresh: Server;
    let sessions: { cookie: string }[];

    test.beforeAll(async () => {
      site = theme === 'classic' ? await makeClassicSite(SITE) : makeSite(SITE);
      database = await freshDatabase(process.env.TEST_POSTGRES_URL);
      const env = { DATABASE_URL: database, AUTH_SECRET };
      reusing = await startServer({ site, env, command: 'dev' });
      fresh = await startServer({ site, env: { ...env, PAGE_CACHE_MB: '0' }, command: 'dev' });
      await Promise.all([reusing, fresh].map((server) => server.waitForOutput(/^Watching /m)));
      sessions = await seedPeople(database);
    });
    test.afterAll(() => Promise.all([reusing?.stop(), fresh?.stop()]));

    const textOf = async (server: Server, path: string, person: number) =>
      (await server.get(path, undefined, sessions[person])).text();
    const renderOf = async (server: Server, person: number) =>
      />render-\d+/.exec(await textOf(server, '/docs/renders', person))[0];

    test('a page is rendered once for readers of one kind, unless reuse is off or an admin views as someone', async () => {
      await renderOf(reusing, 1);
      expect(await renderOf(reusing, 1)).toBe(await renderOf(reusing, 0));
      expect(await renderOf(reusing, 5)).not.toBe(await renderOf(reusing, 0));
      expect(await renderOf(fresh, 0)).not.toBe(await renderOf(fresh, 0));
      await query(database, `UPDATE "Session" SET "viewAs" = 'member' WHERE id = 'g'`);
      expect(await renderOf(reusing, 6)).not.toBe(await renderOf(reusing, 6));
    });

    test('a page is dropped when the end date of a grant or a role passes', async () => {
      await query(database, `INSERT INTO "Rule" (place, kind, roles) VALUES ('docs/hr', 'roles', '{hr}')`);
      const until = new Date(Date.now() + 4_000);
      const values = [until.toISOString()];
      await query(
        database,
        `INSERT INTO "Grant" (id, place, "personId", until) VALUES ('1', 'docs/hr', 'a', $1)`,
        values,
      );
      await query(database, `INSERT INTO "Membership" VALUES ('b', 'hr', $1)`, values);
      const statuses = () =>
        Promise.all([0, 1].map(async (at) => (await reusing.get('/docs/hr/pay', undefined, sessions[at])).status));
      expect([await statuses(), await statuses()].flat()).toEqual([200, 200, 200, 200]);
      await sleep(until.getTime() - Date.now() + 10);
      expect(await statuses()).toEqual([403, 403]);
    });

    test('every answer is the same with reuse on and off, whatever changes', async () => {
      const statuses = new Set<string>();
      for (const [step, next] of fc.sample(change, { seed: SEED, numRuns: STEPS }).entries()) {
        if ('sql' in next) await query(database, next.sql, next.values);
        else {
          writeFiles(site, editedPage(step + 1, next.access));
          for (const server of [reusing, fresh])
            await expect
              .poll(() => textOf(server, '/docs/team/plan', 5), { timeout: 60_000 })
              .toContain(`Plan ${step + 1}`);
        }
        for (const [at, session] of [...sessions, {}].entries())
          for (const [index, path] of PATHS.entries()) {
            const isNavigation = index % 2 === at % 2 && index < 3;
            const url = isNavigation && theme === 'carrel' ? `${path}${path.includes('?') ? '&' : '?'}_rsc` : path;
            const headers = {
              ...session,
              ...(isNavigation && navigation),
              ...(at % 3 === 0 && { 'accept-encoding': 'identity' }),
            };
            const [actual, expected] = await Promise.all([reusing, fresh].map((one) => answerOf(one, url, headers)));
            expect(actual, `${url} for ${PEOPLE[at]?.email} after step ${step}: ${JSON.stringify(next)}`).toBe(
              expected,
            );
            statuses.add(actual.slice(0, 3));
          }
      }
      expect([...statuses].sort()).toEqual(['200', '307', '403']);
    });
  });
}
