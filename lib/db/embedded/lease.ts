import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { entryScript } from '../../cli/paths';
import { log } from '../../log';
import { messageOf, UserError } from '../../user-error';
import { leaseSockets, READY, reach, socketFolder } from './sockets';

const PATIENCE_MS = 120_000;

function startHost(data: string): ChildProcess {
  const output = openSync(join(data, 'database.log'), 'a', 0o600);
  // Detached, so that Ctrl-C on one command leaves the database to the others that use it.
  const host = spawn(process.execPath, [entryScript('database'), data], {
    detached: true,
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  host.unref();
  return host;
}

function greetingOf(socket: Socket): Promise<string | undefined> {
  return new Promise((resolve) => {
    socket.once('data', (data) => resolve(String(data)));
    socket.once('close', () => resolve(undefined));
  });
}

async function joinOrStart(data: string, folder: string): Promise<Socket> {
  let host: ChildProcess | undefined;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(20 + Math.random() * 60)) {
    let answered = false;
    for (const path of leaseSockets(folder)) {
      const socket = await reach(path);
      if (!socket) continue;
      answered = true;
      const greeting = await greetingOf(socket);
      if (greeting === READY) return socket;
      socket.destroy();
      if (greeting) throw new UserError(greeting);
    }
    if (host?.exitCode) break;
    if (!answered && (!host || host.exitCode === 0 || host.signalCode)) host = startHost(data);
  }
  throw new UserError(`The embedded database did not start. The reason is in ${join(data, 'database.log')}.`);
}

/** Joins the process that has the embedded database open, or starts it. It runs until its last lease ends. */
export async function leaseEmbedded(data: string): Promise<{ url: string; release(): Promise<void> }> {
  if (process.platform === 'win32') {
    throw new UserError('The embedded database needs Unix sockets. Run Carrel in WSL, or set DATABASE_URL.');
  }
  const folder = socketFolder(data);
  let released = false;

  async function hold(): Promise<Socket> {
    const socket = await joinOrStart(data, folder.path);
    return socket.once('close', () => {
      if (released) return;
      log('warn', 'database.restarting');
      held = hold();
      held.catch((error: unknown) => log('error', 'database.restart-failed', { reason: messageOf(error) }));
    });
  }
  let held = hold();

  async function release(): Promise<void> {
    released = true;
    const socket = await held.catch(() => undefined);
    // The last lease is closed by the end of the process itself, so nothing is left running after this.
    if (socket && !socket.closed) await new Promise((resolve) => socket.once('close', resolve).end());
    folder.forget();
  }

  await held.catch((error: unknown) => {
    folder.forget();
    throw error;
  });
  return { url: `postgresql://postgres@localhost/postgres?host=${encodeURIComponent(folder.path)}`, release };
}
