import * as z from 'zod';
import { loadAccount, resolveAccountType } from '../../auth/account';
import { moveEmail } from '../../auth/move-email';
import { CONFLICT_REASONS, emailChangeConflict } from '../../auth/sso/conflicts';
import type { Database } from '../../db/client';
import type { Person, SsoConflict } from '../../db/generated/client';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { type ChangeContext, operation } from '../operation';
import { assertEmailIsFree } from '../people/change-email';

type Conflict = SsoConflict & { person: Person };

const conflictInput = z.object({ id: input.id });

async function takeConflict(transaction: Database, id: string): Promise<Conflict> {
  const conflict = await transaction.ssoConflict.findUnique({ where: { id }, include: { person: true } });
  if (!conflict) throw new UserError('That conflict was already resolved, or has changed. Reload the page.');
  await transaction.ssoConflict.delete({ where: { id } });
  return conflict;
}

async function linkOtherAccount({ transaction, audit, actor }: ChangeContext, conflict: Conflict): Promise<string> {
  const { issuer, subject, email, personId, person } = conflict;
  await transaction.ssoLink.deleteMany({ where: { personId } });
  await transaction.ssoLink.create({ data: { issuer, subject, email, personId } });
  // Their other conflicts concern the old account, which is no longer theirs.
  await transaction.ssoConflict.deleteMany({ where: { personId } });
  // The email may have a new owner. An admin who decides their own conflict from a mailed code stays signed in.
  const ownSession = actor.via === 'session' && actor.session?.id;
  await transaction.session.deleteMany({
    where: { personId, OR: [{ method: 'sso' }, { id: { not: ownSession || '' } }] },
  });
  await transaction.oAuthConnection.deleteMany({ where: { personId } });
  await transaction.apiToken.deleteMany({ where: { personId } });
  audit('person.link', person.email, `${subject} at ${issuer}`);
  return `${person.email} now signs in with the new account. Their API tokens and assistants must be set up again.`;
}

async function takeNewEmail({ transaction, audit }: ChangeContext, { email, kind, person }: Conflict): Promise<string> {
  await assertEmailIsFree(transaction, email);
  const current = await loadAccount(transaction, person.email);
  const kindNow = emailChangeConflict(current, await loadAccount(transaction, email));
  if (kindNow && kindNow !== kind)
    throw new UserError(`${CONFLICT_REASONS[kindNow]} That is new, so have them sign in again before you decide.`);

  await moveEmail(transaction, person, email);
  await transaction.ssoLink.updateMany({ where: { personId: person.id }, data: { email } });
  audit('person.change', email, `email: ${person.email} → ${email}, at the provider`);
  // Their account type came from a setting that names only the old email.
  if (kindNow === 'from-admin-email' || kindNow === 'not-allowed') {
    const standing = resolveAccountType({ ...current, status: 'active' }) ?? 'member';
    await transaction.person.update({ where: { id: person.id }, data: { standing } });
    audit('person.change', email, `${person.standing ?? 'allow-list'} → ${standing}`);
  }
  return `Changed ${person.email} to ${email}.`;
}

/** Links the person to the other account, or gives them the email that their own account now has. */
export const acceptConflict = operation({
  requiredAuth: 'admin',
  input: conflictInput,
  async run({ id }, change) {
    const conflict = await takeConflict(change.transaction, id);
    const accept = conflict.kind === 'other-account' ? linkOtherAccount : takeNewEmail;
    return { message: await accept(change, conflict) };
  },
});

/** Leaves the person as they are. It never lets in an account that was being refused. */
export const rejectConflict = operation({
  requiredAuth: 'admin',
  input: conflictInput,
  async run({ id }, { transaction, audit }) {
    const { issuer, subject, email, kind, personId, person } = await takeConflict(transaction, id);
    audit('conflict.reject', person.email, `${email}, ${subject} at ${issuer}`);
    if (kind === 'other-account' || kind === 'not-allowed') return { message: 'That account stays refused.' };
    await transaction.ssoLink.updateMany({ where: { personId }, data: { email } });
    return { message: `${person.email} keeps that email.` };
  },
});
