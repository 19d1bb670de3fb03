import { globalSlot, requestScopeSlot } from '../bootstrap/process-state';
import { isOnWorkers } from '../settings/deployment';
import { environment } from '../settings/environment';
import { UserError } from '../util/user-error';
import { DatabaseAdapter } from './adapter';
import { databaseUrls } from './database-url';
import { type Prisma, PrismaClient } from './generated/client';
import { parsePostgresUrl } from './parse-url';
import { createPool } from './pool';

/**
 * The Prisma client or one of its transactions. Inside a transaction never use the client: the embedded database has a
 * single session, so the query would wait for the transaction to end.
 */
export type Database = Prisma.TransactionClient;

const clientSlot = globalSlot<PrismaClient>('carrelDatabase');

/** On Workers a connection belongs to the request that opened it, so each request has a client of its own. */
function requestScope(): { client?: PrismaClient } | undefined {
  return requestScopeSlot.get()?.getStore();
}

function createClient(url: string): PrismaClient {
  // On Workers a connection serves one request. `pgbouncer=true` is how a URL says that its pooler keeps no statements.
  const mayPrepare = !isOnWorkers() && parsePostgresUrl(url).parameters.get('pgbouncer') !== 'true';
  const adapter = new DatabaseAdapter(createPool(url), mayPrepare);
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 8_000, timeout: 60_000 } });
}

export function db(): PrismaClient {
  const scope = requestScope();
  const client = scope ? scope.client : clientSlot.get();
  if (client) return client;
  const url = databaseUrls(environment())?.url;
  if (!url) throw new UserError('DATABASE_URL is missing. Set it, or run `carrel start` to use the embedded database.');
  return connectTo(url);
}

export function connectTo(url: string): PrismaClient {
  const client = createClient(url);
  const scope = requestScope();
  if (scope) scope.client = client;
  else clientSlot.set(client);
  return client;
}

export async function disconnect(): Promise<void> {
  const client = clientSlot.get();
  clientSlot.set(undefined);
  await client?.$disconnect();
}
