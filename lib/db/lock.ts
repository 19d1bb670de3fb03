import type { Database } from './client';
import { db } from './client';

/** Runs a change in a transaction, one at a time across all instances, so that what it checks still holds when it writes. */
export function changeAlone<Result>(change: (transaction: Database) => Promise<Result>): Promise<Result> {
  return db().$transaction(async (transaction) => {
    // Postgres would keep the lock of a connection that was lost without a word for hours, and nobody could be shut out.
    // The embedded database hangs when this timeout fires, and ends silent connections by itself.
    await transaction.$queryRaw`
      SELECT set_config('idle_in_transaction_session_timeout', '20s', true) WHERE version() NOT LIKE '%PGlite%'`;
    await transaction.$queryRaw`SELECT id FROM "AccessVersion" FOR UPDATE`;
    return change(transaction);
  });
}
