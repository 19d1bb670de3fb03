import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { DEPLOYED_DRAIN, DEV_DRAIN } from '../../deploy/runtime/listen';
import { TIMED_OUT, withDeadline } from '../../util/deadline';
import { log } from '../../util/log';
import { entryScript, rootFolder } from '../../util/paths';
import { UserError } from '../../util/user-error';

/** How long a server may overrun its own shutdown deadlines before it is killed. */
const KILL_MARGIN_MS = 2_000;

export interface AppProcess {
  /** Resolves with an error if the process exits without `stop` having been called. */
  crashed: Promise<UserError>;
  /** Stops the process after its accepted requests have finished, and kills it if it misses its own deadlines. */
  stop(): Promise<void>;
}

/**
 * Checks that the host and port are available, so that the user does not wait for a build only to see it fail to
 * listen.
 */
export async function assertPortFree(host: string, port: number): Promise<void> {
  const probe = createServer().listen(port, host);
  try {
    await once(probe, 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(
      code === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop what uses it, or choose another with --port.`
        : `Carrel cannot listen on ${host}:${port} (${code}). Check --host and --port.`,
    );
  }
  await new Promise((closed) => probe.close(closed));
}

function exitError(signal: NodeJS.Signals | null): UserError {
  if (!signal) return new UserError('The server stopped. The reason is above.');
  const hint = signal === 'SIGKILL' ? ' The system does that when memory runs out.' : '';
  return new UserError(`The server was ended by ${signal}.${hint}`);
}

/** Next runs in a process of its own, which has none of the site's config or plugins in its memory. */
export async function startApp(
  host: string,
  port: number,
  env: Record<string, string | undefined>,
): Promise<AppProcess> {
  const child = fork(entryScript('server'), [host, String(port)], {
    cwd: rootFolder(),
    env: { ...process.env, ...env },
  });
  const kill = (): void => void child.kill('SIGKILL');
  // A server that hangs would not notice that its command has ended.
  process.once('exit', kill);
  const exited = once(child, 'exit').finally(() => process.off('exit', kill));
  if ((await Promise.race([once(child, 'message'), exited]))[0] !== 'ready')
    throw new UserError('The server did not start. The reason is above.');
  let isStopping = false;
  return {
    crashed: exited.then(() => (isStopping ? new Promise<never>(() => undefined) : exitError(child.signalCode))),
    async stop() {
      isStopping = true;
      if (child.connected) child.disconnect();
      const { timeoutMs, afterWorkMs } = env.CARREL_DEV ? DEV_DRAIN : DEPLOYED_DRAIN;
      if ((await withDeadline(exited, timeoutMs + afterWorkMs + KILL_MARGIN_MS)) !== TIMED_OUT) return;
      log('warn', 'server.stop-forced', { reason: 'The server hung, and was killed' });
      kill();
      await withDeadline(exited, KILL_MARGIN_MS);
    },
  };
}
