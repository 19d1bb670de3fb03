import { expect } from '@playwright/test';
import { gotoHydrated, seriousAxeFindings, serverForTests, setBearerToken, test } from '../support/browser';
import { makeSite } from '../support/site';

const LONG = Array.from({ length: 12 }, (_, at) => `## Part ${at}\n\n${'Words and more words. '.repeat(60)}`).join(
  '\n\n',
);
const MANY = Object.fromEntries(
  Array.from({ length: 130 }, (_, at) => [`docs/many/${at + 1}-page-${at}.md`, `# Page ${at}`]),
);
const tabs = (props) =>
  `<Tabs ${props}>\n<TabItem value="north">North text</TabItem>\n<TabItem value="south">South text</TabItem>\n</Tabs>`;

const server = serverForTests(() => ({
  site: makeSite({
    ...MANY,
    'carrel.config.js': {
      title: 'Ferries',
      markdown: { mermaid: true },
      docs: { lastVersion: 'current', versions: { current: { label: 'Two' } } },
      themeConfig: {
        announcementBar: { id: 'winter', content: 'Winter hours' },
        docs: { sidebar: { hideable: true } },
        navbar: { items: [{ type: 'docsVersionDropdown', position: 'right' }] },
        footer: { links: [{ title: 'More', items: [{ label: 'Tabs', to: '/docs/tabs' }] }], copyright: 'Ferries' },
      },
    },
    'versions.json': ['1.0'],
    'versioned_docs/version-1.0/a.md': '# Old start',
    'versioned_docs/version-1.0/code.md': '# Old code',
    'docs/tabs.mdx': `# Tabs\n\n${tabs('groupId="pier" queryString')}\n\n${tabs('groupId="pier" lazy')}`,
    'docs/code.md': `# Code\n\n\`\`\`js title="a.js" showLineNumbers\n// highlight-next-line\nconst a = 1;\nlet b = '${'long '.repeat(50)}';\n\`\`\`\n\n${['note', 'tip', 'info', 'warning', 'danger'].map((type) => `:::${type}\nSee [tabs](./tabs.mdx) and \`code\`.\n:::`).join('\n\n')}\n\n- [x] Done`,
    'docs/diagram.md': '# Diagram\n\n```mermaid\ngraph LR\n  North --> Island\n```',
    'docs/long.md': `# Long\n\n${LONG}`,
    'docs/pay.md': '---\naccess: hr\n---\n\n# Pay\n\nsecretword',
    'static/film.mp4': '0123456789',
    'static/CNAME': 'docs.example.com',
  }),
}));

let token = '';
test.beforeAll(async () => {
  token = await server.tokenFor('reader@example.com');
});
test.beforeEach(({ page }) => setBearerToken(page, token));

test('tabs of a group follow each other, the URL and the next visit, by mouse and by keyboard', async ({ page }) => {
  const shown = page.getByRole('tabpanel');
  await gotoHydrated(page, `${server.origin}/docs/tabs`);
  await page.getByRole('tab', { name: 'south' }).first().click();
  await expect(shown).toHaveText(['South text', 'South text']);
  await expect(page).toHaveURL(/\?pier=south$/);
  await gotoHydrated(page, `${server.origin}/docs/tabs`);
  await expect(shown).toHaveText(['South text', 'South text']);
  await page.getByRole('tab', { name: 'south' }).first().press('ArrowRight');
  await expect(shown).toHaveText(['North text', 'North text']);
  await gotoHydrated(page, `${server.origin}/docs/tabs?pier=south`);
  await expect(shown.first()).toHaveText('South text');
});

test('code is copied without its magic comments and wraps, and a page is copied as Markdown', async ({
  page,
  context,
}) => {
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const overflows = () => page.locator('pre').evaluate((pre) => pre.scrollWidth > pre.clientWidth);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await gotoHydrated(page, `${server.origin}/docs/code`);
  await page.getByRole('button', { name: 'Copy code' }).click();
  await expect.poll(clipboard).toMatch(/^const a = 1;\nlet b = '(long )+';$/);
  expect(await overflows()).toBe(true);
  await page.getByRole('button', { name: 'Wrap long lines' }).click();
  expect(await overflows()).toBe(false);
  await page.getByRole('button', { name: 'Copy page' }).click();
  await expect.poll(clipboard).toMatch(/^# Code\n[\s\S]*```js title="a\.js" \{1\}\nconst a = 1;/);
});

test('Mermaid is loaded only by a page with a diagram, and nothing comes from another host', async ({ page }) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  await gotoHydrated(page, `${server.origin}/docs/code`);
  expect(asked.join()).not.toContain('mermaid');
  await page.getByRole('link', { name: 'Diagram' }).first().click();
  await expect(page.locator('.docusaurus-mermaid-container svg')).toContainText('Island');
  expect(asked.filter((url) => !url.startsWith(server.origin))).toEqual([]);
});

test('the version switcher stays on the same page where the other version has it', async ({ page }) => {
  for (const [from, title] of [
    ['code', 'Old code'],
    ['tabs', 'Old start'],
  ]) {
    await gotoHydrated(page, `${server.origin}/docs/${from}`);
    await page.locator('.navbar summary', { hasText: 'Two' }).press('Enter');
    await page.getByRole('link', { name: '1.0' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
    await expect(page.locator('.theme-doc-version-banner')).toContainText('no longer maintained');
  }
});

test("navigation needs no reload, and keeps the sidebar's place", async ({ page }) => {
  const menu = page.getByRole('navigation', { name: 'Docs' });
  await gotoHydrated(page, `${server.origin}/docs/code`);
  await page.evaluate(() => Object.assign(window, { marker: 1 }));
  await menu.getByRole('button', { name: 'many' }).press('Space');
  await menu.getByRole('link', { name: 'Page 90', exact: true }).scrollIntoViewIfNeeded();
  const before = await menu.evaluate((list) => list.scrollTop);
  await menu.getByRole('link', { name: 'Page 90', exact: true }).click();
  await expect(page).toHaveTitle('Page 90 | Ferries');
  expect(before).toBeGreaterThan(0);
  expect(await menu.evaluate((list) => [list.scrollTop, window.marker])).toEqual([before, 1]);
});

test('the table of contents follows the scroll, and the first tab stop skips to the text', async ({ page }) => {
  await gotoHydrated(page, `${server.origin}/docs/long`);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('#carrel-main')).toBeFocused();
  await page.locator('#part-6').evaluate((heading) => heading.scrollIntoView());
  await expect(page.locator('.table-of-contents__link--active')).toHaveText('Part 6');
});

test('on a phone the sidebar is a drawer', async ({ page }) => {
  const link = page.locator('.theme-doc-sidebar-menu').getByRole('link', { name: 'Tabs' });
  await page.setViewportSize({ width: 390, height: 844 });
  await gotoHydrated(page, `${server.origin}/docs/code`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await page.getByRole('button', { name: 'Open the menu' }).click();
  await expect(link).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(link).toBeHidden();
  await page.getByRole('button', { name: 'Open the menu' }).click();
  await link.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Tabs');
  await expect(link).toBeHidden();
});

test("the reader's choices hold before any script of the app has loaded", async ({ page, pageErrors }) => {
  await gotoHydrated(page, `${server.origin}/docs/code`);
  for (const name of ['Switch between light and dark', 'Close the announcement', 'Hide or show the sidebar'])
    await page.getByRole('button', { name }).click();
  await page.route('**/_next/**/*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByText('Winter hours')).toBeHidden();
  await expect(page.locator('.theme-doc-sidebar-menu')).toBeHidden();
  expect(pageErrors).toEqual([]);
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 390],
] as const) {
  test(`axe finds nothing serious in ${colorScheme} mode at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const path of ['/docs/code', '/docs/tabs', '/docs/1.0/code', '/docs/long', '/docs/pay', '/docs/diagramm']) {
      await gotoHydrated(page, server.origin + path);
      expect(await seriousAxeFindings(page), path).toEqual([]);
    }
    await expect(page.getByRole('link', { name: 'Diagram' })).toBeVisible();
  });
}

test('Back shows nothing of a page whose grant has gone', async ({ page }) => {
  await server.carrel('grant', 'docs/pay', '--user', 'reader@example.com');
  await gotoHydrated(page, `${server.origin}/docs/pay`);
  await expect(page.getByText('Only for hr')).toBeVisible();
  await page.locator('.theme-doc-sidebar-menu').getByRole('link', { name: 'Code' }).click();
  await expect(page).toHaveTitle(/^Code/);
  await server.carrel('revoke', 'docs/pay', '--user', 'reader@example.com');
  await page.evaluate(() => {
    const look = () => {
      window.wasShown ||=
        getComputedStyle(document.body).opacity !== '0' &&
        document.querySelector('main')?.textContent.includes('secretword');
      requestAnimationFrame(look);
    };
    look();
  });
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/don’t have access/);
  await expect(page.locator('body')).toHaveCSS('opacity', '1');
  expect(await page.evaluate(() => window.wasShown)).toBeFalsy();
});

test('files are private, and come with ranges and ETags', async () => {
  const whole = await server.get('/film.mp4', token);
  expect(whole.headers.get('cache-control')).toMatch(/^private/);
  const part = await server.get('/film.mp4', token, { range: 'bytes=2-4' });
  expect([part.status, await part.text()]).toEqual([206, '234']);
  expect((await server.get('/film.mp4', token, { 'if-none-match': whole.headers.get('etag') })).status).toBe(304);
  expect((await server.get('/film.mp4', undefined, { 'if-none-match': whole.headers.get('etag') })).status).toBe(401);
  expect(await (await server.get((await server.get('/CNAME', token)).headers.get('location'), token)).text()).toBe(
    'docs.example.com',
  );
});
