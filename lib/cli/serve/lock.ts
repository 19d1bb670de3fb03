import { closeSync, futimesSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isAlive } from '../../processes';

const TOUCH_EVERY_MS = 1_000;
const LONGEST_SILENCE_MS = 30_000;

/** An id alone cannot tell: its holder may have died before writing it, and a restarted container uses it again. */
function isAbandoned(path: string): boolean {
  try {
    const holder = Number(readFileSync(path, 'utf8'));
    return (holder > 0 && !isAlive(holder)) || Date.now() - statSync(path).mtimeMs > LONGEST_SILENCE_MS;
  } catch {
    // Its holder has let go meanwhile.
    return false;
  }
}

async function take(path: string): Promise<number> {
  for (;;) {
    try {
      return openSync(path, 'wx');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await sleep(100);
  }
}

/** Does some work while no other process does. A lock whose holder was killed is taken over. */
export async function whileLocked(path: string, work: () => Promise<void>): Promise<void> {
  const file = await take(path);
  const touching = setInterval(() => futimesSync(file, new Date(), new Date()), TOUCH_EVERY_MS);
  try {
    writeSync(file, String(process.pid));
    await work();
  } finally {
    clearInterval(touching);
    closeSync(file);
    rmSync(path, { force: true });
  }
}
