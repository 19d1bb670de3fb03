import type { Place } from '../../access/place';
import { placeLabel } from '../../places/place-list';
import { untilPhrase } from '../end-date';
import * as input from '../input';
import { type Change, operation } from '../operation';
import type { Outcome } from '../outcome';
import { personOrGuest } from '../people/find-people';
import { ensureRoles } from '../roles/ensure-roles';
import { editPlace, existingPlace, placeInput, recordCurrentBuild } from './edit-place';

export const holderInput = placeInput
  .extend({ email: input.optional(input.email), role: input.optional(input.role) })
  .refine(({ email, role }) => Boolean(email) !== Boolean(role), {
    path: ['email'],
    error: 'Name either a person or a role.',
  });

interface Granted {
  place: Place;
  seen?: string;
  email?: string;
  role?: string;
  until: Date | null;
}

/** Granting again replaces the end date. */
export async function writeGrant({ email, role = '', until, ...at }: Granted, change: Change): Promise<Outcome> {
  const { place } = existingPlace(at.place);
  const write = async () => {
    if (!email) await ensureRoles(change, [role]);
    const holder = email ? { personId: (await personOrGuest(change, email)).id } : { roleName: role };
    await change.transaction.grant.deleteMany({ where: { place, ...holder } });
    await change.transaction.grant.create({ data: { place, until, ...holder } });
  };
  const lists = await editPlace(change, at, write, { mayAddPeople: Boolean(email) });
  const to = `to ${email ?? `the role ${role}`}${untilPhrase(until)}`;
  change.audit('grant.add', placeLabel(place), to);
  return { message: `Granted ${placeLabel(place)} ${to}.`, lists };
}

export const addGrant = operation({
  clearance: 'admin',
  input: holderInput.safeExtend({ until: input.until }),
  prepare: recordCurrentBuild,
  run: writeGrant,
});
