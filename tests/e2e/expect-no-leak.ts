import { expect } from '@playwright/test';
import { createLeakReaders, runLeakCheck } from '../support/checks';
import { runCarrel, startServer } from '../support/server';
import { fixture, ROOT } from '../support/site';

export async function expectNoLeak({
  root = ROOT,
  site = fixture('leaks'),
  theme = 'Carrel’s own',
} = {}): Promise<void> {
  const server = await startServer({ site, root });
  try {
    expect(server.output()).toContain(`Theme: ${theme}`);
    const { stdout } = await runCarrel(['build', '--site', site], server.env, root);
    const publicFiles = /^Public files: (.*)$/m.exec(stdout)?.[1] ?? '';
    const report = await runLeakCheck(server.origin, await createLeakReaders(server), '--static', publicFiles);
    expect(report).toMatch(/^0 of 49 secrets leaked, 0 faults, \d+ addresses tried$/);
  } finally {
    await server.stop();
  }
}
