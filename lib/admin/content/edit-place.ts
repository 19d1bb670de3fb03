import * as z from 'zod';
import type { Place } from '../../access/place';
import type { Database } from '../../db/client';
import { getPlaceIndex, type PlaceInfo, placeArgument } from '../../model/place-index';
import { reconcileMoves } from '../../policy/moves/reconcile';
import { recordBuild } from '../../policy/moves/record-build';
import { describeSource, type OpeningSource } from '../../policy/openings/source';
import { readAccess } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { sha256Hex } from '../../util/secrets';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { assertInScope } from '../managers/scope';
import { assertNoSideEffects } from '../managers/side-effects';
import type { ChangeContext } from '../operation';
import type { PreviewList } from '../operation-result';
import { loadKnownReaders } from '../people/known-readers';
import { computeAccessImpact } from './impact';

/** `seen` is the revision that the form was rendered with, used to detect concurrent edits. CLI commands omit it. */
export const placeInput = z.object({ place: input.place, seen: z.string().optional() });

/**
 * Call this before changing access. It compares the build with the previous one, so that moved files are detected
 * before a rule is written.
 */
export function recordCurrentBuild(): Promise<unknown> {
  return recordBuild(currentStore().manifest);
}

export function requirePlace(place: Place, field = 'place'): PlaceInfo {
  const info = getPlaceIndex(currentStore().manifest).get(place);
  if (!info) throw new input.InputError(field, `This site has no place "${placeArgument(place)}".`);
  return info;
}

/** What an opening of this place is saved with, so that it stays with the file that is there now. */
export function sourceOfPlace(place: Place): OpeningSource {
  return describeSource(currentStore().manifest, requirePlace(place));
}

/** Changes whenever the database's rule or grants at a place do. */
export async function accessRevision(database: Database, place: Place): Promise<string> {
  const rule = await database.rule.findUnique({ where: { place } });
  const grants = await database.grant.findMany({ where: { place, linkId: null }, orderBy: { id: 'asc' } });
  return sha256Hex(JSON.stringify([rule, grants], (key, value) => (key === 'source' ? undefined : value))).slice(0, 16);
}

interface EditOptions {
  mayAddPeople?: boolean;
  /** The person whom the change is about. */
  named?: string;
}

/**
 * Runs `write` and returns who gains and who loses access. Throws if someone else has changed the place's access since
 * revision `seen`, or if a manager's change reaches beyond their places.
 */
export async function editPlaceAccess(
  { transaction, manager }: ChangeContext,
  { place, seen }: z.infer<typeof placeInput>,
  write: () => Promise<unknown>,
  { mayAddPeople = false, named }: EditOptions = {},
): Promise<PreviewList[]> {
  assertInScope(manager, place);
  if (seen !== undefined && seen !== (await accessRevision(transaction, place))) {
    throw new UserError(
      'Someone else has changed access here since you opened this page, so nothing was saved. Look at their change, then try again.',
    );
  }
  const { manifest } = currentStore();
  const places = getPlaceIndex(manifest);
  const access = await readAccess(transaction, manifest);
  const before = { policy: access.policy, people: await loadKnownReaders(transaction) };

  await reconcileMoves(transaction, places, access, place);
  await write();

  const info = places.get(place);
  const after = await readAccess(transaction, manifest);
  if (!info && after.holds.length < access.holds.length) {
    throw new UserError('Held pages still depend on this rule. Carry it over or release them first.');
  }
  if (manager) assertNoSideEffects(manager, access, after);
  const people = mayAddPeople ? await loadKnownReaders(transaction) : before.people;
  return info ? computeAccessImpact(info, before, { policy: after.policy, people }, manager && { manager, named }) : [];
}
