import { expect } from '@playwright/test';
import { gotoHydrated, serverForTests, test } from '../../support/browser';
import { makeSite } from '../../support/site';

const long = (title: string) =>
  `# ${title}\n\n<details><summary>More</summary>Inside</details>\n\n${'Text.\n\n'.repeat(80)}## End`;
const live = (title: string) => `import Counter from '@site/src/Counter';\n\n# ${title}\n\n<Counter />`;

const server = serverForTests(() => ({
  site: makeSite({
    'carrel.config.js': { access: { default: 'public' } },
    'docs/a.md': long('First'),
    'docs/b.md': long('Second'),
    'docs/c.mdx': live('Third'),
    'docs/deep/d.mdx': live('Fourth'),
    'docs/pay.md': '---\naccess: hr\n---\n\n# Pay',
    'docs/100% sure & more.md': '# Odd',
    'src/Counter.jsx': `import {useState} from 'react';
      import {useLocation} from '@docusaurus/router';
      export default function Counter() {
        const [count, set] = useState(0);
        return <button onClick={() => set(count + 1)}>{\`Count \${count} at \${useLocation().search}.\`}</button>;
      }`,
  }),
}));

test('the navbar and sidebar stay mounted, and each page’s own content starts afresh', async ({ page }) => {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await gotoHydrated(page, `${server.origin}/docs/a`);
  const frame = page.locator('.navbar, nav.menu');
  await frame.evaluateAll((parts) => parts.map((part) => Object.assign(part, { isKept: true })));
  const menu = page.getByRole('navigation', { name: 'Docs' });
  const title = page.getByRole('heading', { level: 1 });

  await page.getByText('More', { exact: true }).click();
  await page.getByRole('link', { name: /Next.*Second/ }).click();
  await expect(title).toHaveText('Second');
  await expect(title).toBeInViewport();
  await expect(page.getByText('Inside')).toBeHidden();

  await menu.getByRole('link', { name: 'Third' }).click();
  await page.getByRole('button', { name: 'Count 0 at .' }).click();
  await page.getByRole('link', { name: /Next.*Fourth/ }).click();
  await expect(menu.getByRole('link', { name: 'Fourth' })).toHaveAttribute('aria-current', 'page');
  await expect(page.getByRole('button', { name: 'Count 0 at .' })).toBeVisible();

  await page.goBack();
  await expect(title).toHaveText('Third');
  expect(await frame.evaluateAll((parts) => parts.map((part) => part.isKept))).toEqual([true, true]);
  expect([page.url(), errors]).toEqual([`${server.origin}/docs/c`, []]);
  await expect(page.locator('.carrel-progress')).toHaveCount(0);
});

test('a slow page shows a progress bar until it arrives', async ({ page }) => {
  await gotoHydrated(page, `${server.origin}/docs/a`);
  await page.route(/docs\/b/, async (route) => {
    await page.locator('.carrel-progress').waitFor({ state: 'attached' });
    await route.continue();
  });
  await page.getByRole('navigation', { name: 'Docs' }).getByRole('link', { name: 'Second' }).click();
  await expect(page).toHaveTitle(/^Second/);
  await expect(page.locator('.carrel-progress')).toHaveCount(0);
});

test('a page is chosen by its own path, whatever the request says of the rewrite', async () => {
  const other = Buffer.from('/docs/b').toString('base64url');
  const forged = await server.get(`/docs/a?carrelPath=${other}`, undefined, { 'x-carrel-path': other });
  expect(await forged.text()).toContain('<title>First');
  expect((await server.get(`/~page?carrelPath=${other}`)).status).toBe(404);
  expect(await (await server.get('/docs/100%25%20sure%20%26%20more')).text()).toContain('<title>Odd');
});

test('a redirect keeps the reader’s own query, and gets nothing from the rewrite', async () => {
  const response = await server.get('/docs/pay?page=2');
  expect(new URL(response.headers.get('location'), server.origin).searchParams.values().next().value).toBe(
    '/docs/pay?page=2',
  );
});
