import { z } from 'zod';
import type { Place } from '../../access/place';
import { hashOf } from '../../auth/secrets';
import type { Database } from '../../db/client';
import { readAccess } from '../../db/read-access';
import { recordBuild } from '../../moves/record-build';
import { settleMoves } from '../../moves/settle';
import { type PlaceInfo, placeLabel, placesOf } from '../../places/place-list';
import { currentStore } from '../../store/open';
import { UserError } from '../../user-error';
import * as input from '../input';
import type { Change } from '../operation';
import type { PreviewList } from '../outcome';
import { everyone } from '../people/everyone';
import { impactOn } from './impact';

/** `seen` is the revision that a form was drawn from. A command has none. */
export const placeInput = z.object({ place: input.place, seen: z.string().optional() });

/** A rule must never be written for a build that has not been compared with the one before it. */
export function recordCurrentBuild(): Promise<unknown> {
  return recordBuild(currentStore().manifest);
}

export function existingPlace(place: Place, field = 'place'): PlaceInfo {
  const info = placesOf(currentStore().manifest).get(place);
  if (!info) throw new input.InputError(field, `This site has no place "${placeLabel(place)}".`);
  return info;
}

/** Changes whenever the database's rule or grants at a place do. */
export async function revisionOf(database: Database, place: Place): Promise<string> {
  const rule = await database.rule.findUnique({ where: { place } });
  const grants = await database.grant.findMany({ where: { place, linkId: null }, orderBy: { id: 'asc' } });
  return hashOf(JSON.stringify([rule, grants])).slice(0, 16);
}

/** Runs a write to one place's access, unless someone else got there first, and tells who gains and who loses. */
export async function editPlace(
  { transaction }: Change,
  { place, seen }: z.infer<typeof placeInput>,
  write: () => Promise<unknown>,
  { mayAddPeople = false } = {},
): Promise<PreviewList[]> {
  if (seen !== undefined && seen !== (await revisionOf(transaction, place))) {
    throw new UserError(
      'Someone else has changed access here since you opened this page, so nothing was saved. Look at their change, then try again.',
    );
  }
  const { manifest } = currentStore();
  const places = placesOf(manifest);
  const access = await readAccess(transaction, manifest);
  const before = { policy: access.policy, people: await everyone(transaction) };

  await settleMoves(transaction, places, access, place);
  await write();

  const info = places.get(place);
  const after = await readAccess(transaction, manifest);
  if (!info && after.holds.length < access.holds.length) {
    throw new UserError('Held pages still depend on this rule. Carry it over or release them first.');
  }
  const people = mayAddPeople ? await everyone(transaction) : before.people;
  return info ? impactOn(info, before, { policy: after.policy, people }) : [];
}
