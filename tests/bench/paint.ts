import { type Browser, chromium, type Page } from '@playwright/test';
import { chromiumPath } from '../support/chromium.mjs';
import { type Ask, percentile } from './load';

/** A slow 4G connection: 1.6 Mbit/s, and 150 ms for each request. The processor is slowed four times as well. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 94_000 };
const HOVER_MS = 300;
const VISITS = 7;

export interface Paints {
  first: number;
  afterHover: number;
  atOnce: number;
}

/** From a click on a sidebar link to the frame that shows its page's title. */
async function clickToPaint(page: Page, position: number, hoverMs: number): Promise<number> {
  const link = page.locator('.theme-doc-sidebar-item-link a').nth(position);
  const [title, box] = [await link.innerText(), await link.boundingBox()];
  await page.evaluate((title) => {
    window.painted = new Promise((done) => {
      const onClick = ({ timeStamp }) => {
        const look = () =>
          document.querySelector('h1')?.textContent === title
            ? setTimeout(() => done(performance.now() - timeStamp))
            : requestAnimationFrame(look);
        requestAnimationFrame(look);
      };
      addEventListener('click', onClick, { capture: true, once: true });
    });
  }, title);
  await page.mouse.move(box.x + 20, box.y + 10);
  await page.waitForTimeout(hoverMs);
  await page.mouse.down();
  await page.mouse.up();
  const taken = await page.evaluate(() => window.painted);
  await page.waitForTimeout(1500);
  return taken;
}

async function oneVisit(browser: Browser, { url, headers }: Ask): Promise<Paints> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const [name, value] = headers.cookie.split('=');
  await context.addCookies([{ name, value, url: new URL(url).origin }]);
  const page = await context.newPage();
  // A new tab is busy for a moment.
  await page.waitForTimeout(1000);
  const devtools = await context.newCDPSession(page);
  await devtools.send('Network.enable');
  await devtools.send('Network.emulateNetworkConditions', NETWORK);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.goto(url, { waitUntil: 'networkidle', timeout: 120_000 });
  // Time to take the page over, and to fetch ahead whatever it likes.
  await page.waitForTimeout(4000);
  const first = await page.evaluate(() => performance.getEntriesByName('first-contentful-paint')[0].startTime);
  const paints = { first, afterHover: await clickToPaint(page, 2, HOVER_MS), atOnce: await clickToPaint(page, 4, 0) };
  await context.close();
  return paints;
}

/** Median milliseconds in a throttled Chromium with an empty cache, with the servers taking turns. */
export async function paints(servers: Record<string, Ask>): Promise<Record<string, Paints>> {
  const browser = await chromium.launch({ executablePath: await chromiumPath() });
  const runs = Object.entries(servers).map(([name, ask]) => ({ name, ask, visits: [] }));
  try {
    for (let round = 0; round < VISITS; round += 1)
      for (const { ask, visits } of runs) visits.push(await oneVisit(browser, ask));
  } finally {
    await browser.close();
  }
  return Object.fromEntries(
    runs.map(({ name, visits }) => {
      const median = (key: keyof Paints): number =>
        percentile(
          visits.map((visit) => visit[key]),
          0.5,
        );
      return [name, { first: median('first'), afterHover: median('afterHover'), atOnce: median('atOnce') }];
    }),
  );
}
