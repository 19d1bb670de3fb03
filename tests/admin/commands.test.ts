import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';

const home = mkdtempSync(join(tmpdir(), 'carrel-'));
afterAll(() => rmSync(home, { recursive: true }));

async function carrel(line: string, site = 'tests/fixtures/people'): Promise<string> {
  const args = ['lib/cli/bin.mjs', ...line.split(' '), '--site', site];
  const env = { ...process.env, CARREL_HOME: home, DATABASE_URL: '' };
  return (await promisify(execFile)(process.execPath, args, { env })).stdout;
}

test('people are added at once on the embedded database, with no site and no server, and nothing stays running', async () => {
  writeFileSync(join(home, 'people.csv'), 'email;roles\nit@example.com;it');
  await Promise.all([
    carrel('user add HR@example.com --role hr --role Board', 'nowhere'),
    carrel(`user import ${home}/people.csv`, 'nowhere'),
  ]);
  expect(await carrel('user list')).toBe('hr@example.com  member  board, hr\nit@example.com  member  it\n');
  expect(await carrel('token create hr@example.com', 'nowhere')).toMatch(/^carrel_[\w-]{43}\n$/);
  expect(readdirSync(join(home, 'data/run')).filter((name) => name.endsWith('.lease'))).toEqual([]);
});

test('a place is restricted, granted and explained, and a mistyped one is refused', async () => {
  expect(await carrel('restrict docs/finance --role hr')).toMatch(/Lose access \(2\):\n.*\n {2}it@example.com/);
  await carrel('grant docs/finance/budget --user it@example.com --until 2099-01-31');
  expect(await carrel('explain it@example.com docs/finance/budget.md')).toMatch(
    /^Yes: .*granted to them until 31 Jan 2099/s,
  );
  await expect(carrel('restrict docs/finanse --role hr')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('The nearest names are docs/finance'),
  });
});
