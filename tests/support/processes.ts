import { execFileSync } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';

export interface Process {
  pid: number;
  parent: number;
  megabytes: number;
  command: string;
}

function running(): Process[] {
  const rows = execFileSync('ps', ['-ww', '-eo', 'pid=,ppid=,rss=,stat=,args='], { encoding: 'utf8' }).trim();
  return rows.split('\n').flatMap((row) => {
    const [pid, parent, kilobytes, state, ...words] = row.trim().split(/\s+/);
    if (state.startsWith('Z')) return [];
    return { pid: Number(pid), parent: Number(parent), megabytes: Number(kilobytes) / 1024, command: words.join(' ') };
  });
}

/** A process that a test started, and then all that descend from it. */
export function familyOf(root: number, all = running()): Process[] {
  const children = all.filter(({ parent }) => parent === root);
  return [...all.filter(({ pid }) => pid === root), ...children.flatMap(({ pid }) => familyOf(pid, all))];
}

/** The one of a command's processes that runs this file of `lib/cli/entries`. */
export function entryProcess(root: number, entry: 'server' | 'database'): Process {
  const found = familyOf(root).find(({ command }) => command.includes(`/${entry}.mjs `));
  if (!found) throw new Error(`Process ${root} has no ${entry} process`);
  return found;
}

function signalAll(processes: Process[], signal: NodeJS.Signals): void {
  for (const { pid } of processes) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}

export function stillRunning(processes: Process[]): Process[] {
  return running().filter(({ pid }) => processes.some((one) => one.pid === pid));
}

/** `kill -9`, and the wait until they have gone. */
export async function killAll(processes: Process[]): Promise<void> {
  signalAll(processes, 'SIGKILL');
  while (stillRunning(processes).length > 0) await pause(50);
}

/** Stops a process and its descendants where they are, and gives the function that lets them go on. */
export function freezeFamily(root: number): () => void {
  // The parent is first, so that it starts no child that the list would miss.
  process.kill(root, 'SIGSTOP');
  const family = familyOf(root);
  signalAll(family, 'SIGSTOP');
  return () => signalAll(family, 'SIGCONT');
}
