import { decide } from '../../access/decide';
import type { Place } from '../../access/place';
import type { ManagerRights, Policy } from '../../access/policy';
import type { Reader } from '../../access/reader';
import type { Grant } from '../../db/generated/client';
import { type PlaceInfo, placeArgument } from '../../model/place-index';
import { UserError } from '../../util/user-error';
import { AuthorisationError } from '../actor';
import type { ManagerScope } from './scope';

const MISSING_RIGHT: Record<keyof ManagerRights, string> = {
  mayInvite: 'That person cannot sign in here. Ask an admin to add them.',
  mayShare: 'An admin has not allowed you to make share links here.',
};

/** What a manager's grant is saved with. It ends no later than their own, so that it cannot outlast their rights. */
export function grantTerms(
  manager: ManagerScope,
  place: Place,
  until: Date | null,
  right?: keyof ManagerRights,
): { managedPlace: Place; until: Date | null } {
  const own = manager.grantOver(place, right);
  if (!own) throw new AuthorisationError(right ? MISSING_RIGHT[right] : `You do not manage ${placeArgument(place)}.`);
  return { managedPlace: own.place, until: own.until && (!until || until > own.until) ? own.until : until };
}

export function assertMadeByManager({ manages, managedPlace }: Pick<Grant, 'manages' | 'managedPlace'>): void {
  if (manages) throw new AuthorisationError('Only an admin can change a manager’s grant.');
  if (managedPlace === null) throw new AuthorisationError('An admin made this grant, so only an admin can change it.');
}

/** `decide` keeps a manager's grant from passing a deeper rule. This says so, in place of saving a grant that does nothing. */
export function assertGrantOpens(policy: Policy, grantee: Reader, { target }: PlaceInfo): void {
  const { allowed, reasons } = decide(policy, grantee, target);
  if (allowed) return;
  const blocked = reasons.findLast((reason) => reason.step === 'blocked-grant');
  throw new UserError(
    blocked
      ? `${blocked.at} has a rule from an admin or a file, and only an admin can let anyone past it.`
      : 'This is held because a file moved. Ask an admin to confirm the move first.',
  );
}
