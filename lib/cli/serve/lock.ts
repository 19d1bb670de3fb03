import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive } from '../../processes';

function take(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  try {
    const holder = Number(readFileSync(path, 'utf8'));
    if (holder > 0 && !isAlive(holder)) rmSync(path);
  } catch {
    // Its holder has let go meanwhile.
  }
  return false;
}

/** Does some work while no other process does. A lock whose holder was killed is taken over. */
export async function whileLocked(path: string, work: () => Promise<void>): Promise<void> {
  while (!take(path)) await sleep(100);
  try {
    await work();
  } finally {
    rmSync(path, { force: true });
  }
}
