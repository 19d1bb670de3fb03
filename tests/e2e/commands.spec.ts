import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { gotoHydrated, setBearerToken, test } from '../support/browser';
import { runCarrel, startServer } from '../support/server';
import { makeSite, ROOT, writeFiles } from '../support/site';

test('dev shows an edited, added and deleted page, and a fault, without a restart', async ({ page }) => {
  const site = makeSite({ 'docs/a.md': '# A\n\nFirst' });
  const server = await startServer({ site, command: 'dev' });
  const sidebar = page.locator('.theme-doc-sidebar-menu a');
  await setBearerToken(page, await server.tokenFor('writer@example.com', '--admin'));
  await gotoHydrated(page, `${server.origin}/docs/a`);

  writeFiles(site, { 'docs/a.md': '# A\n\nSecond', 'docs/b.md': '---\ndraft: true\n---\n# B' });
  await expect(page.getByText('Second')).toBeVisible();
  await expect(sidebar).toHaveText(['A', 'B']);
  writeFiles(site, { 'docs/a.md': '# A\n\n<div>' });
  await expect(page.locator('#carrel-diagnostics')).toContainText('docs/a.md:3: error');
  await expect(page.getByText('Second')).toBeVisible();
  writeFiles(site, { 'docs/a.md': '# A\n\nThird' });
  rmSync(join(site, 'docs/b.md'));
  await expect(sidebar).toHaveText(['A']);
  await expect(page.locator('#carrel-diagnostics')).toHaveCount(0);
  await page.close();
  expect(await server.stop('SIGINT')).toBe(0);
});

test('Ctrl-C stops everything, and a second start builds nothing and has the same people', async () => {
  const site = makeSite({ 'docs/a.md': '# A' });
  const first = await startServer({ site, embedded: true });
  const token = await first.tokenFor('reader@example.com');
  const busy = await runCarrel(['start', '--site', site, '--port', new URL(first.origin).port]);
  expect([busy.code, busy.stderr]).toEqual([1, expect.stringMatching(/Port \d+ is in use/)]);
  expect(await first.stop('SIGINT')).toBe(0);
  await expect(first.get('/api/health')).rejects.toThrow();

  const second = await startServer({ site, embedded: true, env: first.env });
  expect(second.output()).toContain('Content is up to date');
  expect(second.output()).not.toMatch(/Compiled|Building/);
  expect((await second.get('/docs/a', token)).status).toBe(200);

  const explain = () => runCarrel(['explain', 'reader@example.com', 'docs/a', '--site', site], second.env);
  expect((await explain()).stderr).not.toContain('Restart');
  writeFiles(site, { 'docs/a.md': '---\naccess: hr\n---\n# A' });
  expect((await explain()).stderr).toContain('Restart it');
  await second.stop();
});

test('the site in content/ has no fault', async () => {
  expect((await runCarrel(['check', '--site', join(ROOT, 'content')])).stdout).toMatch(/ 0 errors, /);
});

test('version copies the docs with their sidebars and translations, once', async () => {
  const translations = 'i18n/de/docusaurus-plugin-content-docs';
  const site = makeSite({
    'carrel.config.js': { i18n: { locales: ['en', 'de'] } },
    'sidebars.js': { main: ['a'] },
    'docs/a.md': '# A',
    [`${translations}/current/a.md`]: '# Ah',
  });
  const read = (name) => readFileSync(join(site, name), 'utf8').replace(/\s/g, '');
  expect((await runCarrel(['version', '1.0', '--site', site])).code).toBe(0);
  expect(
    [
      'versions.json',
      'versioned_docs/version-1.0/a.md',
      'versioned_sidebars/version-1.0-sidebars.json',
      `${translations}/version-1.0/a.md`,
    ].map(read),
  ).toEqual(['["1.0"]', '#A', '{"main":["a"]}', '#Ah']);
  expect((await runCarrel(['version', '1.0', '--site', site])).stderr).toContain('exists already');
  expect((await runCarrel(['version', '../x', '--site', site])).stderr).toContain('cannot name a version');
});

test('swizzle writes a component, and refuses an unsafe or a forbidden one', async () => {
  const site = makeSite({ 'docs/a.md': '# A' });
  const swizzle = (...args) => runCarrel(['swizzle', ...args, '--site', site]);
  expect((await swizzle('--list')).stdout).toMatch(
    /^Footer +safe +safe\n[\s\S]*^Layout +unsafe[\s\S]*^Restricted +forbidden/m,
  );
  expect((await swizzle('Footer', '--eject', '--typescript')).code).toBe(0);
  expect((await swizzle('Footer', '--wrap')).stderr).toContain('exists already');
  expect((await swizzle('Layout', '--wrap')).stderr).toContain('--danger');
  expect((await swizzle('Restricted', '--wrap', '--danger')).stderr).toContain('access check');
  expect((await runCarrel(['check', '--site', site])).stdout).toBe(
    'Theme: Carrel’s own, because the site has no Docusaurus installed.\nChecked 1 page: 0 errors, 0 warnings.\n',
  );
});
