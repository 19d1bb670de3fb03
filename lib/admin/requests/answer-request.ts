import * as z from 'zod';
import { decide } from '../../access/decide';
import { loadAccount, resolveReader } from '../../auth/account';
import { accessDecisionMail } from '../../mail/messages';
import { readAccess } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { UserError } from '../../util/user-error';
import { AuthorisationError } from '../actor';
import { writeGrant } from '../content/add-grant';
import { recordCurrentBuild, requirePlace } from '../content/edit-place';
import * as input from '../input';
import { isInScope } from '../managers/scope';
import { type ChangeContext, operation } from '../operation';
import { writeMemberships } from '../people/give-roles';

const answerInput = z.object({ id: input.id, note: input.text(1_000) });

async function closeRequest(
  { transaction, audit, mail, by, manager }: ChangeContext,
  { id, note }: z.infer<typeof answerInput>,
  approved: boolean,
) {
  const request = await transaction.accessRequest.findUnique({ where: { id }, include: { person: true } });
  if (!request || !isInScope(manager, request.place)) throw new UserError('That request no longer exists.');
  if (request.state !== 'open') throw new UserError(`${request.decidedBy} has ${request.state} this request already.`);
  const data = { state: approved ? 'approved' : 'declined', decidedAt: new Date(), decidedBy: by } as const;
  await transaction.accessRequest.update({ where: { id }, data });
  audit(
    approved ? 'request.approve' : 'request.decline',
    request.place,
    [`from ${request.person.email}`, note].filter(Boolean).join(': '),
  );
  mail(accessDecisionMail(request.person.email, request.path, approved, note));
  return request;
}

/** Grants the page, or gives a role. It refuses an approval that would still leave the person shut out. */
export const approveRequest = operation({
  requiredAuth: 'manager',
  input: answerInput.extend({ role: input.optional(input.role), until: input.until }),
  prepare: recordCurrentBuild,
  async run({ role, until, ...given }, change) {
    if (role && change.manager) throw new AuthorisationError('Only an admin can give a role. Grant the page instead.');
    const { place, person } = await closeRequest(change, given, true);
    if (role) await writeMemberships(change, [person], [role], until);
    else await writeGrant({ place, email: person.email, until }, change);

    const reader = resolveReader(await loadAccount(change.transaction, person.email));
    const { policy } = await readAccess(change.transaction, currentStore().manifest);
    if (!reader || !decide(policy, reader, requirePlace(place).target).allowed) {
      if (role)
        throw new input.InputError('role', `The role ${role} alone would not let ${person.email} read this page.`);
      throw new UserError('This page is held after a move. Confirm the move under Moved files first.');
    }
    return { message: `${person.email} can now read ${place}.` };
  },
});

export const declineRequest = operation({
  requiredAuth: 'manager',
  input: answerInput,
  async run(given, change) {
    const { person } = await closeRequest(change, given, false);
    return { message: `Declined the request of ${person.email}.` };
  },
});
