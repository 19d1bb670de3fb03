import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { fixture, makeSite } from '../../support/site';
import { EVERY_KIND_OF_FILE } from './decisions';
import { startWorld, type World } from './start-world';

interface Fixtures {
  /** A browser of its own, with the session in this cookie. */
  withCookie(cookie: string): Promise<Page>;
  /** Signs a person in, after adding them if roles are named. */
  as(email: string, ...roles: string[]): Promise<Page>;
  admin: Page;
}

export const test = base.extend<Fixtures, { world: World }>({
  world: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const world = await startWorld(
        makeSite(EVERY_KIND_OF_FILE, fixture('people')),
        process.env.TEST_POSTGRES_URL ?? '',
      );
      await use(world);
      await world.stop();
    },
    { scope: 'worker', timeout: 600_000 },
  ],
  baseURL: ({ world }, use) => use(world.url),
  async withCookie({ browser, world }, use) {
    const contexts: BrowserContext[] = [];
    const faults: Error[] = [];
    await use(async (cookie) => {
      const [name = '', value = ''] = cookie.split('=');
      const context = await browser.newContext({ baseURL: world.url });
      contexts.push(context);
      await context.addCookies([{ name, value, url: world.url }]);
      return (await context.newPage()).on('pageerror', (error) => faults.push(error));
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
  as: ({ withCookie, world }, use) =>
    use(async (email, ...roles) => {
      if (roles.length > 0) await world.asAdmin('addPeople', { addresses: email, roles });
      return withCookie(await world.signIn(email));
    }),
  admin: async ({ withCookie, world }, use) => use(await withCookie(world.adminCookie)),
});

export { expect, type World };
