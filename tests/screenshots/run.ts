// Takes the manual's pictures, by following docs/getting-started.md on a copy of the example site.
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { chromiumPath } from '../support/chromium.mjs';
import { type Server, startServer } from '../support/server';
import { makeSite, ROOT } from '../support/site';

const IMAGES = join(ROOT, 'docs/images');
const WIDE = { width: 1200, height: 680 };
const NARROW = { width: 760, height: 540 };

async function capture(page: Page, name: string, size = WIDE): Promise<void> {
  await page.setViewportSize(size);
  await page.mouse.move(0, 0);
  await page.waitForLoadState('networkidle');
  await page.evaluate('document.fonts.ready.then(() => new Promise(requestAnimationFrame))');
  // Playwright writes no WebP, which is a third of the size.
  const devTools = await page.context().newCDPSession(page);
  const { data } = await devTools.send('Page.captureScreenshot', { format: 'webp', quality: 88 });
  writeFileSync(join(IMAGES, `${name}.webp`), data, 'base64');
  console.log(`Wrote docs/images/${name}.webp`);
}

async function visit(page: Page, url: string): Promise<Page> {
  await page.goto(url, { waitUntil: 'networkidle' });
  return page;
}

async function openBrowserWindow(browser: Browser, url: string): Promise<Page> {
  const baseURL = new URL(url).origin;
  const context = await browser.newContext({ baseURL, viewport: WIDE, colorScheme: 'light', reducedMotion: 'reduce' });
  return visit(await context.newPage(), url);
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function becomeAdmin(browser: Browser, server: Server): Promise<Page> {
  const [link] = await server.waitForOutput(/http:\S+\/login\/setup\S+/);
  const page = await openBrowserWindow(browser, link);
  await page.getByLabel('Email').fill('you@example.com');
  await press(page, 'Make me the admin');
  await page.getByRole('heading', { name: 'Welcome to the handbook' }).waitFor();
  return page;
}

async function signInColleague(browser: Browser, server: Server, origin: string): Promise<Page> {
  await server.carrel('user', 'add', 'colleague@example.com');
  const page = await openBrowserWindow(browser, origin);
  await page.getByLabel('Email').fill('colleague@example.com');
  await press(page, 'Send code');
  await page.getByLabel('Six-digit code').waitFor();
  await capture(page, 'sign-in', NARROW);
  const [, code] = await server.waitForOutput(/Sign-in code for colleague@example.com: (\d{6})/);
  await page.getByLabel('Six-digit code').fill(code);
  await page.getByRole('heading', { name: 'Welcome to the handbook' }).waitFor();
  return page;
}

async function takePictures(browser: Browser, server: Server): Promise<void> {
  const admin = await becomeAdmin(browser, server);
  await capture(await visit(admin, '/leadership/salary-bands'), 'restricted-page');

  const colleague = await signInColleague(browser, server, new URL(admin.url()).origin);
  await capture(await visit(colleague, '/first-week'), 'colleague');
  await capture(await visit(colleague, '/people/time-off'), 'no-access', NARROW);

  await server.carrel('user', 'add', 'colleague@example.com', '--role', 'hr');
  await server.carrel('user', 'add', 'lead@example.com', '--role', 'leadership');
  await visit(admin, '/admin');
  await admin.getByRole('link', { name: 'Close docs/engineering', exact: true }).click();
  await admin.getByText('Billing', { exact: true }).waitFor({ state: 'hidden' });
  await capture(admin, 'admin-content');

  await visit(admin, '/admin/place?p=docs/engineering');
  await press(admin, 'Restrict');
  await admin.getByRole('dialog').getByLabel('Roles', { exact: true }).fill('leadership');
  await press(admin, 'Review');
  await admin.getByRole('list', { name: 'Lose access' }).waitFor();
  await capture(admin, 'review');
}

const site = makeSite({}, join(ROOT, 'content'));
appendFileSync(join(site, 'docs/people/_category_.yml'), 'access: [hr]\n');
mkdirSync(IMAGES, { recursive: true });
const browser = await chromium.launch({ executablePath: await chromiumPath() });
let server: Server | undefined;
try {
  server = await startServer({ site, embedded: true });
  await takePictures(browser, server);
} finally {
  await browser.close();
  await server?.stop();
  for (const folder of [site, server?.env.CARREL_HOME]) if (folder) rmSync(folder, { recursive: true, force: true });
}
