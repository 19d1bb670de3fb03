import * as z from 'zod';
import { safeReturnPath } from '../auth/return-path';
import * as input from './input';
import { operation, requireOwnSession } from './operation';
import { findOrCreatePeople } from './people/find-people';

const back = z.unknown().optional().transform(safeReturnPath);

/** The choice is stored in the session row, so a request cannot forge it and every server instance sees it. */
export const startViewingAs = operation({
  requiredAuth: 'admin',
  input: z.object({
    as: z.enum(['visitor', 'member', 'role', 'person'], 'Choose who to view as.'),
    role: input.optional(input.role),
    email: input.optional(input.email),
    back,
  }),
  async run({ as, role, email, back: goTo }, change) {
    if (as === 'role' && !role) throw new input.InputError('role', 'Enter a role.');
    if (as === 'person' && !email) throw new input.InputError('email', 'Enter an email address.');
    const [person] = as === 'person' && email ? await findOrCreatePeople(change.transaction, [email], 'email') : [];
    const viewAs = { visitor: 'visitor', member: 'member', role: `role:${role}`, person: `person:${person?.id}` }[as];
    await change.transaction.session.update({ where: { id: requireOwnSession(change).id }, data: { viewAs } });
    change.audit('view-as.start', person?.email ?? viewAs.replace(':', ' '));
    return { message: 'You now view the site as someone else.', goTo };
  },
});

export const stopViewingAs = operation({
  requiredAuth: 'session',
  input: z.object({ back }),
  async run({ back: goTo }, change) {
    const { actor, transaction, audit } = change;
    await transaction.session.update({ where: { id: requireOwnSession(change).id }, data: { viewAs: null } });
    if (actor.via === 'session' && actor.viewingAs) audit('view-as.stop', actor.viewingAs.label);
    return { message: 'You view the site as yourself again.', goTo };
  },
});
