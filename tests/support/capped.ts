import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { OWN_SETTINGS } from './server';
import { ROOT, scratchFolder } from './site';

const HEAP_MB = 256;
const CPU_SECONDS = 20;

/** Runs a command that is killed past a cap on memory and time. It is processor time, so a busy machine changes nothing. */
export function runCapped(args: string[], env: Record<string, string> = {}) {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));
  const command = [process.execPath, `--max-old-space-size=${HEAP_MB}`, join(ROOT, 'lib/cli/bin.mjs'), ...args];
  const { status, stdout, stderr } = spawnSync('sh', ['-c', `ulimit -t ${CPU_SECONDS}; exec "$@"`, 'sh', ...command], {
    cwd: scratchFolder(),
    env: { ...inherited, ...env },
    encoding: 'utf8',
    timeout: 120_000,
  });
  return { status, output: stdout + stderr };
}
