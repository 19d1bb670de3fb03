import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { type Server, type ServerOptions, startServer } from './server';

/** Fails any test during which the page logs an error or throws, as a hydration error does. */
export const test = base.extend<{ pageErrors: string[] }>({
  pageErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      // The browser also logs 400, 401, 403 and 404 responses as errors. Ignore those, because many tests expect them.
      page.on(
        'console',
        (message) =>
          message.type() === 'error' && !/status of 40[0134]/.test(message.text()) && errors.push(message.text()),
      );
      page.on('pageerror', (error) => errors.push(error.message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** Starts one server for the tests of a file or group. The returned object is empty until `beforeAll` has run. */
export function serverForTests(options: () => ServerOptions | Promise<ServerOptions>): Server {
  const server = {} as Server;
  base.beforeAll(async () => void Object.assign(server, await startServer(await options())));
  base.afterAll(() => server.stop?.());
  return server;
}

/** Opens a page and waits until React has hydrated it. */
export async function gotoHydrated(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.locator('next-route-announcer').waitFor({ state: 'attached' });
}

export async function setBearerToken(page: Page, token: string): Promise<void> {
  await page.context().setExtraHTTPHeaders({ authorization: `Bearer ${token}` });
}

export async function seriousAxeFindings(page: Page): Promise<string[]> {
  // By default axe also describes every element that passes, and opens a second page to join the results of frames.
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
