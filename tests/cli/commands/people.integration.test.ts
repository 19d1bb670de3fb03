import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { leaseEmbeddedDatabase } from '@/lib/db/embedded/lease';
import { runCarrel } from '../../support/server';
import { fixture, scratchFolder } from '../../support/site';

const home = scratchFolder();

async function carrel(line: string, site = fixture('people')): Promise<string> {
  const { code, stdout, stderr } = await runCarrel([...line.split(' '), '--site', site], { CARREL_HOME: home });
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

/** As a running server does, so that each command does not start the database again. */
async function keepDatabaseRunning(): Promise<void> {
  onTestFinished((await leaseEmbeddedDatabase(join(home, 'data'))).release);
}

test('people are added at once on the embedded database, with no site and no server, and nothing stays running', async () => {
  writeFileSync(join(home, 'people.csv'), 'email;roles\nit@example.com;it');
  await Promise.all([
    carrel('user add HR@example.com --role hr --role Board', 'nowhere'),
    carrel('user import people.csv', 'nowhere'),
  ]);
  expect(await carrel('user list')).toBe('hr@example.com  member  board, hr\nit@example.com  member  it\n');
  expect(await carrel('token create hr@example.com', 'nowhere')).toMatch(/^carrel_[\w-]{43}\n$/);
  expect(readdirSync(join(home, 'data/run')).filter((name) => name.endsWith('.lease'))).toEqual([]);
}, 180_000);

test('a place is restricted, granted and explained, and a mistyped one is refused', async () => {
  await keepDatabaseRunning();
  expect(await carrel('restrict docs/finance --role hr')).toMatch(/Lose access \(2\):\n.*\n {2}it@example.com/);
  await carrel('grant docs/finance/budget --user it@example.com --until 2099-01-31');
  expect(await carrel('explain it@example.com docs/finance/budget.md')).toMatch(
    /^Yes: .*granted to them until 31 Jan 2099/s,
  );
  await expect(carrel('restrict docs/finanse --role hr')).rejects.toThrow('The nearest names are docs/finance');
});

test('managers are added, listed and removed', async () => {
  await keepDatabaseRunning();
  expect(
    await carrel('manager add docs/ops --user it@example.com --role hr --share-links --until 2099-01-31'),
  ).toContain('it@example.com now manages docs/ops until 31 Jan 2099, and may make share links.');
  await carrel('manager remove docs/ops --role hr');
  expect(await carrel('manager list docs/ops/runbook')).toBe(
    'docs/ops  it@example.com  until 31 Jan 2099, makes share links\n',
  );
  await expect(carrel('manager remove docs/finance/budget --user it@example.com')).rejects.toThrow('does not manage');
});
