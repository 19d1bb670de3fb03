import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { type Server, type ServerOptions, startServer } from './server';

/** Fails any test during which the page logs an error or throws, as a hydration error does. */
export const test = base.extend<{ pageErrors: string[] }>({
  pageErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      // A refused request is logged too, and is often what a test is about.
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

/** One server for the tests of a file or group. It can be used once they run. */
export function serverForTests(options: () => ServerOptions | Promise<ServerOptions>): Server {
  const server = {} as Server;
  base.beforeAll(async () => void Object.assign(server, await startServer(await options())));
  base.afterAll(() => server.stop?.());
  return server;
}

/** Opens a page and waits until React has taken it over. */
export async function visit(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.locator('next-route-announcer').waitFor({ state: 'attached' });
}

export async function readAs(page: Page, token: string): Promise<void> {
  await page.context().setExtraHTTPHeaders({ authorization: `Bearer ${token}` });
}

export async function seriousAxeFindings(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
