import * as z from 'zod';
import { pluralize } from '../../util/pluralize';
import * as input from '../input';
import { operation, requireOwnSession } from '../operation';

/** Ends one of the person's other sessions, or all of them. */
export const endOwnSessions = operation({
  requiredAuth: 'person',
  input: z.object({ id: input.optional(input.id) }),
  async run({ id }, change) {
    const own = requireOwnSession(change);
    const where = { personId: own.personId, NOT: { id: own.id }, ...(id && { id }) };
    const { count } = await change.transaction.session.deleteMany({ where });
    if (count > 0) change.audit('session.end', change.by, pluralize(count, 'session'));
    return { message: `Ended ${pluralize(count, 'session')}.` };
  },
});
