import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import type { PGlite } from '@electric-sql/pglite';
import { messageOf } from '../../user-error';
import { LEASE_ENDING, leaseSockets, POSTGRES_SOCKET, READY, reach, socketFolder } from './sockets';
import { postgresServer } from './wire';

const FIRST_LEASE_MS = 10_000;

async function openFolder(data: string): Promise<PGlite> {
  const folder = join(data, 'postgres');
  const unfinished = join(data, 'postgres-unfinished');
  if (existsSync(unfinished)) rmSync(folder, { recursive: true, force: true });
  if (!existsSync(folder)) writeFileSync(unfinished, '');
  const { PGlite } = await import('@electric-sql/pglite');
  const database = await PGlite.create(folder);
  rmSync(unfinished, { force: true });
  return database;
}

/** Each contender listens before it looks, so two can never both find themselves alone, and a dead one holds nothing. */
async function isAlone(folder: string, own: string): Promise<boolean> {
  const others = leaseSockets(folder).filter((path) => path !== own);
  const answers = await Promise.all(others.map(reach));
  if (answers.some(Boolean)) return false;
  for (const path of [...others, join(folder, POSTGRES_SOCKET)]) rmSync(path, { force: true });
  return true;
}

/** The whole life of the one process that opens the embedded database. */
export async function hostDatabase(data: string): Promise<void> {
  const folder = socketFolder(data);
  const own = join(folder.path, randomBytes(6).toString('hex') + LEASE_ENDING);
  const leases = new Set<Socket>();
  let greeting: string | undefined;
  let database: PGlite | undefined;
  let stopping = false;

  async function stop(): Promise<void> {
    if (stopping) return;
    stopping = true;
    await database?.close();
    rmSync(own, { force: true });
    folder.forget();
    process.exit(0);
  }

  const door = createServer({ allowHalfOpen: true }, (lease) => {
    const leave = () => {
      if (!leases.delete(lease)) return;
      if (greeting && leases.size === 0) void stop();
      else lease.destroy();
    };
    leases.add(lease.on('end', leave).on('error', leave).resume());
    if (greeting && !stopping) lease.write(greeting);
  });
  await once(door.listen(own), 'listening');
  if (!(await isAlone(folder.path, own))) return stop();

  try {
    database = await openFolder(data);
    await once(postgresServer(database).listen(join(folder.path, POSTGRES_SOCKET)), 'listening');
    greeting = READY;
  } catch (error) {
    greeting = `The embedded database in ${data} cannot be opened: ${messageOf(error)}. Restore it from a backup, or move that folder away to start afresh.`;
  }
  for (const lease of leases) lease.write(greeting);
  process.on('SIGTERM', stop);
  setTimeout(() => leases.size === 0 && stop(), FIRST_LEASE_MS);
}
