import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';

export const POSTGRES_SOCKET = '.s.PGSQL.5432';
export const LEASE_ENDING = '.lease';
export const READY = 'ready';

// A socket's whole path must fit in 104 bytes on macOS, and the longest name here takes 20.
const LONGEST_FOLDER = 80;

/** The private folder of the sockets, by a path that is short enough to connect to. */
export function socketFolder(data: string): { path: string; forget(): void } {
  const real = join(data, 'run');
  mkdirSync(real, { recursive: true, mode: 0o700 });
  if (Buffer.byteLength(real) <= LONGEST_FOLDER) return { path: real, forget() {} };
  const holder = mkdtempSync('/tmp/carrel-');
  symlinkSync(real, join(holder, 'run'));
  return { path: join(holder, 'run'), forget: () => rmSync(holder, { recursive: true, force: true }) };
}

export function leaseSockets(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(LEASE_ENDING))
    .map((name) => join(folder, name));
}

/** A connection, or nothing if the process that made the socket has ended. */
export function reach(path: string): Promise<Socket | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect(path, () => resolve(socket));
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (['ECONNREFUSED', 'ENOENT', 'ECONNRESET'].includes(error.code ?? '')) resolve(undefined);
      else reject(error);
    });
  });
}
