import { spawnSync } from 'node:child_process';
import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { whileLocked } from '@/lib/cli/serve/lock';
import { scratchFolder } from '../support/site';

const LONG_AGO = new Date(Date.now() - 60_000);

test.each([
  ['has ended', String(spawnSync('true').pid), new Date()],
  ['was killed before it wrote its id', '', LONG_AGO],
  ['had the id of a process that runs now', String(process.pid), LONG_AGO],
])(
  'a lock is taken over if its holder %s',
  async (_, text, touched) => {
    const path = join(scratchFolder(), 'lock');
    writeFileSync(path, text);
    utimesSync(path, touched, touched);
    let hasWorked = false;
    await whileLocked(path, async () => {
      hasWorked = true;
    });
    expect([hasWorked, existsSync(path)]).toEqual([true, false]);
  },
  10_000,
);

test('a holder that is still at work keeps its lock, however old', async () => {
  const path = join(scratchFolder(), 'lock');
  const order: string[] = [];
  let second: Promise<void>;
  await whileLocked(path, async () => {
    utimesSync(path, LONG_AGO, LONG_AGO);
    await pause(1_500);
    second = whileLocked(path, async () => void order.push('second'));
    await pause(300);
    order.push('first');
  });
  await second;
  expect(order).toEqual(['first', 'second']);
});
