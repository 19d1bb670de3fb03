import assert from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { CARREL_ENV_PATTERN } from '../../support/server';
import { ROOT } from '../../support/site';

export type Env = Record<string, string | undefined>;

export interface Running {
  pid: number;
  output(): string;
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  ended: Promise<number | null>;
  stop(): Promise<number | null>;
}

/** A user's environment, in which nothing leads back to the checkout or to the test runner. */
function usersEnvironment(): Env {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !CARREL_ENV_PATTERN.test(name) &&
      !/^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_PATH|NODE_COMPILE_CACHE|VERCEL)/.test(name),
  );
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules/.bin'));
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_prefer_offline: 'true' };
  return { ...Object.fromEntries(kept), ...quiet, PATH: folders.join(delimiter) };
}

/** Starts a command in a process group of its own, so that stopping it also stops what `npx` has started. */
export function launch(command: string, cwd: string, env: Env = {}): Running {
  const child = spawn('sh', ['-c', command], {
    cwd,
    env: { ...usersEnvironment(), ...env } as NodeJS.ProcessEnv,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const pid = child.pid ?? Number.NaN;
  let output = '';
  let hasEnded = false;
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const signal = (): void => void (hasEnded || process.kill(-pid, 'SIGTERM'));
  process.once('exit', signal);
  const ended = once(child, 'close').then(([code]) => {
    hasEnded = true;
    process.off('exit', signal);
    return code;
  });
  return {
    pid,
    ended,
    output: () => output,
    async printed(pattern) {
      for (; ; await pause(30)) {
        const match = pattern.exec(output);
        if (match) return match;
        if (hasEnded) throw new Error(`"${command}" ended:\n${output}`);
      }
    },
    stop() {
      signal();
      return ended;
    },
  };
}

/** Gives all that a command printed, and throws if it failed. */
export async function run(command: string, cwd: string, env: Env = {}): Promise<string> {
  const { ended, output } = launch(command, cwd, env);
  if ((await ended) !== 0) throw new Error(`"${command}" failed:\n${output()}`);
  return output();
}

/** Gives back a command after checking that a page of the manual has it, word for word. */
export function manual(page: string, command: string): string {
  const text = readFileSync(join(ROOT, 'docs/deploy', `${page}.md`), 'utf8');
  assert(text.includes(command), `docs/deploy/${page}.md does not have: ${command}`);
  return command;
}
