import type { Person, Standing } from '../../../db/generated/client';
import { environment } from '../../../settings/environment';
import type { ChangeContext } from '../../operation';
import { restore, suspend } from '../../people/block-people';
import { changePersonEmail } from '../../people/change-email';
import { ScimError } from '../protocol/error';
import { changedName, isGuest, requireEmail, type UserValues, writtenEmail } from './profile';

const isFixedAdmin = (email: string) => environment().ADMIN_EMAILS.includes(email);

async function syncStatus(change: ChangeContext, person: Person, active: boolean | undefined): Promise<boolean> {
  if (active === false && person.status === 'active') await suspend(change, [person]);
  if (!active || person.status === 'active' || !person.blockedByScim || isFixedAdmin(person.email)) return false;
  await restore(change, [person]);
  return true;
}

async function moveEmail(change: ChangeContext, person: Person, newEmail: string): Promise<void> {
  const { transaction } = change;
  const { email } = person;
  if (newEmail === email) return;
  const owner = await transaction.person.findUnique({ where: { email: newEmail } });
  if ([person, owner].some((one) => one?.standing === 'admin') || [email, newEmail].some(isFixedAdmin))
    throw new ScimError('mutability', `SCIM cannot change ${email} to ${newEmail}, because one of them is an admin's.`);
  if (owner && !(owner.status === 'removed' && owner.blockedByScim))
    throw new ScimError('uniqueness', `Someone else already has the email ${newEmail}.`);
  // The deleted person's row gives up its email, and stays if it is what blocks their account at the provider.
  if (owner && (await transaction.ssoLink.count({ where: { personId: owner.id } })))
    await transaction.person.update({ where: { id: owner.id }, data: { email: `${owner.id}@removed.invalid` } });
  else if (owner) await transaction.person.delete({ where: { id: owner.id } });

  const { blockedByScim } = await changePersonEmail(change, { email, newEmail });
  // A blocked person's old email stays blocked. If the block is the directory's, it may give that email out again.
  if (blockedByScim)
    await transaction.person.updateMany({ where: { email }, data: { status: 'removed', blockedByScim } });
}

function accountTypeAfter(person: Person, isRestored: boolean, user: UserValues, before?: UserValues): Standing {
  // Otherwise the token would be enough to turn a former admin into an admin again.
  if (person.standing === 'admin' && !isRestored) return 'admin';
  const [is, was] = [isGuest(user), before !== undefined && isGuest(before)];
  const isCreatedAgain = isRestored && person.status === 'removed';
  if ((is !== was || isCreatedAgain) && !isFixedAdmin(person.email)) return is ? 'guest' : 'member';
  return person.standing === 'guest' ? 'guest' : 'member';
}

/**
 * Brings a person in line with what the directory says. Only what the directory has changed is applied, so a name or
 * an email that an admin corrected here stays until then.
 */
export async function syncPerson(
  change: ChangeContext,
  person: Person,
  user: UserValues,
  before?: UserValues,
): Promise<void> {
  const isRestored = await syncStatus(change, person, user.active);
  const name = changedName(user, before) ?? person.name;
  const standing = accountTypeAfter(person, isRestored, user, before);
  const facts = [
    name !== person.name && `name: ${name}`,
    standing !== person.standing && `${person.standing ?? 'allow-list'} → ${standing}`,
  ].filter(Boolean);
  if (facts.length > 0) {
    await change.transaction.person.update({ where: { id: person.id }, data: { name, standing } });
    change.audit('person.change', person.email, facts.join(', '));
  }

  if (!before || writtenEmail(user) === writtenEmail(before)) return;
  try {
    await moveEmail(change, person, requireEmail(user));
  } catch (error) {
    // Directories rename leavers as they deactivate them, and a refused email must not keep a leaver signed in.
    if (!(error instanceof ScimError && user.active === false)) throw error;
    change.audit('scim.refused', person.email, error.message);
  }
}
