import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { UserError } from '../../user-error';
import { entryScript, rootFolder } from '../paths';

export interface AppProcess {
  /** Says how the process ended, if it does so without having been asked to. */
  died: Promise<UserError>;
  /** Lets the requests that it has accepted finish first. */
  stop(): Promise<void>;
}

/** Finds out before a build, and not after it, that the address cannot be had. */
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

function deathBy(signal: NodeJS.Signals | null): UserError {
  if (!signal) return new UserError('The server stopped. The reason is above.');
  const hint = signal === 'SIGKILL' ? ' The system does that when memory runs out.' : '';
  return new UserError(`The server was ended by ${signal}.${hint}`);
}

/** Next runs in a process of its own, which has none of the site's config or plugins in its memory. */
export async function startApp(host: string, port: number, env: Record<string, string>): Promise<AppProcess> {
  const child = fork(entryScript('server'), [host, String(port)], {
    cwd: rootFolder(),
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'exit');
  if ((await Promise.race([once(child, 'message'), exited]))[0] !== 'ready')
    throw new UserError('The server did not start. The reason is above.');
  let isStopping = false;
  return {
    died: exited.then(() => (isStopping ? new Promise<never>(() => undefined) : deathBy(child.signalCode))),
    async stop() {
      isStopping = true;
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
