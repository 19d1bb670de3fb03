import { PrismaPg } from '@prisma/adapter-pg';
import { attachDatabasePool } from '@vercel/functions/db-connections';
import pg from 'pg';
import { log } from '../log';
import { isOnWorkers } from '../settings/deployment';
import { environment } from '../settings/environment';
import { UserError } from '../user-error';
import { type Prisma, PrismaClient } from './generated/client';

/** The client or one of its transactions. The embedded database runs one at a time, so never mix the two. */
export type Database = Prisma.TransactionClient;

interface Holder {
  carrelDatabase?: PrismaClient;
}

// Next loads a module once for pages and once for route handlers, and both should share one pool.
const shared = globalThis as Holder & { carrelRequestScope?: { getStore(): Holder | undefined } };

/** On Workers a connection belongs to the request that opened it, so each request has a client of its own. */
function holder(): Holder {
  return shared.carrelRequestScope?.getStore() ?? shared;
}

function poolFor(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: environment().DATABASE_POOL_SIZE,
    connectionTimeoutMillis: 4_000,
    query_timeout: 8_000,
    idleTimeoutMillis: environment().VERCEL ? 5_000 : 60_000,
    keepAlive: true,
    ...(isOnWorkers() && { maxUses: 1 }),
  });
  // Vercel then keeps the function awake until its idle connections are closed.
  if (environment().VERCEL) attachDatabasePool(pool);
  // After a rollback that timed out, the next reader would be answered from the old transaction's snapshot.
  return pool.on('release', (_, client) => {
    if (client instanceof pg.Client && client.getTransactionStatus() !== 'I') void client.end();
  });
}

function clientFor(url: string): PrismaClient {
  const warn = (error: Error) => log('warn', 'database.connection-lost', { reason: error.message });
  const adapter = new PrismaPg(poolFor(url), { disposeExternalPool: true, onPoolError: warn, onConnectionError: warn });
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 8_000, timeout: 60_000 } });
}

export function db(): PrismaClient {
  const { carrelDatabase } = holder();
  if (carrelDatabase) return carrelDatabase;
  const url = environment().DATABASE_URL;
  if (!url) throw new UserError('DATABASE_URL is missing. Set it, or run `carrel start` to use the embedded database.');
  return connectTo(url);
}

export function connectTo(url: string): PrismaClient {
  const client = clientFor(url);
  holder().carrelDatabase = client;
  return client;
}

export async function disconnect(): Promise<void> {
  const client = shared.carrelDatabase;
  delete shared.carrelDatabase;
  await client?.$disconnect();
}
