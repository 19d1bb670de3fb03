import { z } from 'zod';
import { counted } from '../../counted';
import * as input from '../input';
import { operation, ownSession } from '../operation';

/** Ends one of the person's other sessions, or all of them. */
export const endOwnSessions = operation({
  clearance: 'person',
  input: z.object({ id: input.optional(input.id) }),
  async run({ id }, change) {
    const own = ownSession(change);
    const where = { personId: own.personId, NOT: { id: own.id }, ...(id && { id }) };
    const { count } = await change.transaction.session.deleteMany({ where });
    if (count > 0) change.audit('session.end', change.by, counted(count, 'session'));
    return { message: `Ended ${counted(count, 'session')}.` };
  },
});
