import { currentAccess } from '../auth/current-access';
import { db } from '../db/client';
import { adminQuery } from './actor';

/** The numbers beside the admin navigation: what waits for an admin. */
export const waitingCounts = adminQuery(async (): Promise<{ requests: number; moves: number }> => {
  const [requests, { holds }] = await Promise.all([
    db().accessRequest.count({ where: { state: 'open' } }),
    currentAccess(),
  ]);
  return { requests, moves: holds.length };
});
