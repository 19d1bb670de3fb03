import { db } from '../db/client';
import { currentAccess } from '../policy/current-access';
import { COMMAND_LINE } from './actor';
import { managerQuery } from './managers/scope';
import { listMoves } from './moves/list-moves';
import { findSuspended } from './moves/suspended-openings';
import { requestsInScope } from './requests/list-requests';

/** How much waits for a decision under Requests, Moved files and Sign-in, for the badges in the admin menu. */
export const getPendingCounts = managerQuery(async (manager) => {
  const requests = await db().accessRequest.count({ where: { state: 'open', ...(await requestsInScope(manager)) } });
  if (manager) return { requests, moves: 0, conflicts: 0 };
  const [{ laterRules }, { held }, suspended, conflicts] = await Promise.all([
    currentAccess(),
    listMoves(COMMAND_LINE),
    findSuspended(db()),
    db().ssoConflict.count(),
  ]);
  return { requests, moves: held.length + laterRules.length + suspended.length, conflicts };
});
