import * as z from 'zod';
import type { Place } from '../../access/place';
import { type Database, db } from '../../db/client';
import type { ShareLink } from '../../db/generated/client';
import { isSuspended, numberedSiblings, savedPath } from '../../policy/openings/source';
import { notExpired } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { sha256Hex } from '../../util/secrets';
import { UserError } from '../../util/user-error';
import { adminQuery } from '../actor';
import { editPlaceAccess, recordCurrentBuild, sourceOfPlace } from '../content/edit-place';
import * as input from '../input';
import { operation } from '../operation';

/** A grant, share link or `public` rule that opens nothing, because it is not known which file it was for. */
export interface SuspendedOpening {
  id: string;
  place: Place;
  /** Such as `The grant to the role hr`. */
  what: string;
  /** The numbered path that it was made for, unless 0.1.0 stored it. */
  wasFor?: Place;
  candidates: { place: Place; path: Place }[];
  isRule: boolean;
}

function describeLink({ label, createdBy }: ShareLink): string {
  return label ? `The share link "${label}"` : `A share link made by ${createdBy}`;
}

export async function findSuspended(database: Database): Promise<SuspendedOpening[]> {
  const { manifest } = currentStore();
  const grants = await database.grant.findMany({
    where: { ...notExpired(), movedTo: null },
    include: { person: true, link: true },
  });
  const rules = await database.rule.findMany({ where: { kind: 'public', movedTo: null } });
  const openings = [
    ...grants.map(({ person, link, roleName, ...grant }) => ({
      ...grant,
      isRule: false,
      what: link
        ? describeLink(link)
        : `The grant${grant.manages ? ' as a manager' : ''} to ${person?.email ?? `the role ${roleName}`}`,
    })),
    ...rules.map((rule) => ({ ...rule, id: sha256Hex(rule.place), isRule: true, what: 'The rule public' })),
  ];
  return openings
    .filter((opening) => isSuspended(manifest, opening))
    .map(({ id, place, source, what, isRule }) => ({
      id,
      place,
      what,
      isRule,
      wasFor: savedPath({ place, source }),
      candidates: numberedSiblings(manifest, place).map((info) => ({ place: info.place, path: info.path })),
    }));
}

export const listSuspendedOpenings = adminQuery(() => findSuspended(db()));

async function deleteOpening(database: Database, { id, place, isRule }: SuspendedOpening): Promise<unknown> {
  return isRule ? database.rule.delete({ where: { place } }) : database.grant.delete({ where: { id } });
}

async function moveOpening(database: Database, opening: SuspendedOpening, place: Place): Promise<unknown> {
  const data = { place, source: sourceOfPlace(place) };
  if (opening.isRule) {
    await deleteOpening(database, opening);
    return database.rule.createMany({ data: { ...data, kind: 'public', roles: [] }, skipDuplicates: true });
  }
  const { personId, roleName, linkId, until, manages, mayInvite, mayShare, managedPlace } = await database.grant.delete(
    { where: { id: opening.id } },
  );
  const terms = { until, manages, mayInvite, mayShare, managedPlace };
  await database.grant.deleteMany({ where: { place, personId, roleName, linkId } });
  return database.grant.create({ data: { ...data, personId, roleName, linkId, ...terms } });
}

/** Gives a suspended opening to the place that it was meant for or, with no place, deletes it. */
export const resolveSuspended = operation({
  requiredAuth: 'admin',
  input: z.object({ id: input.id, place: input.optional(input.place) }),
  prepare: recordCurrentBuild,
  async run({ id, place }, change) {
    const { transaction, audit } = change;
    const opening = (await findSuspended(transaction)).find((candidate) => candidate.id === id);
    if (!opening) throw new UserError('That is no longer suspended.');
    if (place === undefined) {
      await deleteOpening(transaction, opening);
      audit('grant.remove', opening.place, `${opening.what}, which was suspended`);
      return { message: `${opening.what} is deleted.` };
    }
    const candidates = opening.candidates.map((candidate) => candidate.place);
    if (!candidates.includes(place)) throw new input.InputError('place', `Choose ${candidates.join(' or ')}.`);
    const lists = await editPlaceAccess(change, { place }, () => moveOpening(transaction, opening, place));
    audit('grant.add', place, `${opening.what}, which was suspended`);
    return { message: `${opening.what} now opens ${place}.`, lists };
  },
});
