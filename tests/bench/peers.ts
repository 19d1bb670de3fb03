import { spawn } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SignJWT } from 'jose';
import { freePort } from '../support/free-port';
import { makeSite, ROOT } from '../support/site';
import { pathOf } from './generate';
import { rate, scriptKilobytes, timed } from './measure';

const SECRET = 'only for this benchmark, on loopback';

const GATE = `const express = require('express');
const { expressjwt } = require('express-jwt');
express().use(expressjwt({ secret: ${JSON.stringify(SECRET)}, algorithms: ['HS256'] }), express.static('build')).listen(process.env.PORT, '127.0.0.1');`;

async function whileServing<T>(args: string[], cwd: string, measure: (origin: string) => Promise<T>): Promise<T> {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, PORT: String(port) }, stdio: 'ignore' });
  try {
    for (let tries = 0; tries < 300 && !(await fetch(origin).catch(() => undefined)); tries += 1) await sleep(100);
    return await measure(origin);
  } finally {
    child.kill();
  }
}

const install = (folder: string, names: string[]) =>
  timed(['npm', 'install', '--prefer-offline', '--no-audit', ...names], folder);

/** Docusaurus with `future.faster`, and its build behind an Express JWT gate. */
export async function measureDocusaurus(site: string, pages: number) {
  const folder = makeSite({ 'package.json': {}, 'gate.cjs': GATE });
  cpSync(site, folder, { recursive: true });
  await install(folder, [
    ...['core', 'preset-classic', 'faster'].map((name) => `@docusaurus/${name}@3.10`),
    'react',
    'react-dom',
    'express',
    'express-jwt',
  ]);
  const build = () => timed(['npx', 'docusaurus', 'build'], folder);
  const first = await build();
  appendFileSync(join(folder, `docs/${pathOf(1)}.md`), '\nAn edit.\n');
  const edited = await build();

  const token = await new SignJWT({}).setProtectedHeader({ alg: 'HS256' }).sign(new TextEncoder().encode(SECRET));
  const headers = { authorization: `Bearer ${token}` };
  return whileServing(['gate.cjs'], folder, async (origin) => ({
    first,
    edited,
    rate: await rate((count) => `${origin}/docs/${pathOf((count * 7) % pages)}/`, headers),
    script: await scriptKilobytes(`${origin}/docs/${pathOf(0)}/`, headers),
  }));
}

/** An empty dynamic page on Carrel's own version of Next: the ceiling. */
export async function measureEmptyNext() {
  const { next, react } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies;
  const folder = makeSite({
    'package.json': {},
    'app/layout.js': 'export default ({ children }) => <html lang="en"><body>{children}</body></html>;',
    'app/page.js': "export const dynamic = 'force-dynamic';\nexport default () => <p>Empty</p>;",
  });
  await install(folder, [`next@${next}`, `react@${react}`, `react-dom@${react}`]);
  await timed(['npx', 'next', 'build'], folder, { NEXT_TELEMETRY_DISABLED: '1' });
  return whileServing(['node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1'], folder, async (origin) => ({
    rate: await rate(() => origin, {}),
    script: await scriptKilobytes(origin, {}),
  }));
}
