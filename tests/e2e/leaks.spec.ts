import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { leakCheck, leakReaders } from '../support/checks';
import { runCarrel, startServer } from '../support/server';
import { fixture } from '../support/site';

test('no restricted word is in any HTML, RSC or redirect body, file, search hit or public script', async () => {
  const site = fixture('leaks');
  const server = await startServer({ site });
  try {
    const { stdout } = await runCarrel(['build', '--site', site], server.env);
    const app = /^App: (.*)$/m.exec(stdout)?.[1] ?? '';
    const report = await leakCheck(server.origin, await leakReaders(server), '--static', join(app, 'static'));
    expect(report).toMatch(/^0 of 49 secrets leaked, 0 faults, \d+ addresses tried$/);
  } finally {
    await server.stop();
  }
});
