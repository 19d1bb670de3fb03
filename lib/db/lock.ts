import type { Database } from './client';
import { db } from './client';

/** Runs a change in a transaction, one at a time across all instances, so that what it checks still holds when it writes. */
export function changeAlone<Result>(change: (transaction: Database) => Promise<Result>): Promise<Result> {
  return db().$transaction(async (transaction) => {
    await transaction.$queryRaw`SELECT id FROM "AccessVersion" FOR UPDATE`;
    return change(transaction);
  });
}
