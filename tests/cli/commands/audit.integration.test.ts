import { expect, inject, test } from 'vitest';
import { freshDatabase } from '../../support/postgres';
import { runCarrel } from '../../support/server';
import { makeSite, scratchFolder, writeFiles } from '../../support/site';

const SECRET = 'The board agreed to close the Lisbon office in March and to move its twelve people to Porto.';
const MORE = 'Those who cannot move are offered nine months of pay, and help in finding another job nearby.';

test('a planted copy shows when the rule is set, fails the audit, and stays accepted until it changes', async () => {
  const env = { CARREL_HOME: scratchFolder(), DATABASE_URL: await freshDatabase(inject('postgresUrl')) };
  const site = makeSite({ 'docs/hr/plan.md': `# Plan\n\n${SECRET}\n\n${MORE}`, 'docs/news.md': `# News\n\n${SECRET}` });
  const carrel = (...args) => runCarrel([...args, '--site', site], env);

  const review = await carrel('restrict', 'docs/hr', '--role', 'hr', '--preview');
  expect(review.stdout).toMatch(/Still reachable through.*\n.*docs\/news\.md/);
  await carrel('restrict', 'docs/hr', '--role', 'hr');

  const failed = await carrel('audit', '--json');
  const [{ id, source, foundIn }] = JSON.parse(failed.stdout).findings;
  expect([failed.code, source, foundIn]).toEqual([1, 'docs/hr/plan.md', 'docs/news.md']);

  expect((await carrel('audit', '--accept', id)).stderr).toMatch(/reason|why/i);
  await carrel('audit', '--accept', id, '--reason', 'Announced on Monday');
  expect(await carrel('audit')).toMatchObject({ code: 0, stdout: 'No findings, besides 1 accepted.\n' });

  writeFiles(site, { 'docs/news.md': `# News\n\n${SECRET}\n\n${MORE}` });
  expect((await carrel('audit')).code).toBe(1);
}, 240_000);
