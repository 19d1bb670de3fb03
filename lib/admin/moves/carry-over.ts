import * as z from 'zod';
import { isByManager } from '../../access/decide';
import { isWithin, type Place } from '../../access/place';
import type { Policy } from '../../access/policy';
import { describeRule, type Rule, ruleFromRow } from '../../access/rule';
import type { Database } from '../../db/client';
import type { Grant } from '../../db/generated/client';
import { getPlaceIndex, type PlaceIndex } from '../../model/place-index';
import { getPlaceNames } from '../../model/place-lookup';
import { placesMeantBy } from '../../model/place-names';
import { databaseRestrictionsOn, findLostRules, grantsBetween } from '../../policy/moves/lost-rules';
import { forgetOrigins } from '../../policy/moves/reconcile';
import { locateAfterMove, type Opening, wasSuspended } from '../../policy/openings/source';
import { notExpired, readAccess } from '../../policy/read-access';
import { saveRule } from '../../policy/save-rule';
import { currentStore } from '../../store/open';
import { UserError } from '../../util/user-error';
import { editPlaceAccess, recordCurrentBuild, requirePlace, sourceOfPlace } from '../content/edit-place';
import * as input from '../input';
import { operation } from '../operation';
import { carriedManagedPlace } from './carried-grant';

/**
 * Combines two rules into one that is at least as strict as both, because the database holds only one rule for each
 * place.
 */
function intersectRules(a: Rule, b: Rule, place: Place): Rule {
  if (a.kind !== 'roles' || b.kind !== 'roles') return a.kind === 'roles' || b.kind === 'public' ? a : b;
  const roles = a.roles.filter((role) => b.roles.includes(role));
  if (roles.length > 0) return { kind: 'roles', roles };
  throw new UserError(
    `${place} would need both ${describeRule(a)} and ${describeRule(b)}, and a place can have only one rule. Set its access by hand, then release it.`,
  );
}

/** The result is left to managers only if both rules were theirs. */
async function narrowRule(database: Database, place: Place, by: Rule, byManager = false): Promise<void> {
  const old = await database.rule.findUnique({ where: { place } });
  await saveRule(database, place, {
    roles: [],
    ...(old ? intersectRules(ruleFromRow(old), by, place) : by),
    movedTo: null,
    byManager: byManager && (old?.byManager ?? true),
    ...(by.kind === 'public' && { source: sourceOfPlace(place) }),
  });
}

/** A manager follows their own folder or page, but not a page that has left it. */
async function copyGrant(
  database: Database,
  before: Policy,
  move: PlaceMove,
  grant: Grant,
  place: Place,
): Promise<void> {
  const { personId, roleName, linkId, until, manages, mayInvite, mayShare } = grant;
  const isManager = manages && isWithin(grant.place, move.from);
  const rights = isManager && { manages, mayInvite, mayShare };
  if (isManager)
    await database.grant.deleteMany({ where: { place, personId, roleName, manages: false, linkId: null } });
  const managedPlace = carriedManagedPlace(before, grant, move);
  await database.grant.createMany({
    data: { place, personId, roleName, linkId, until, source: sourceOfPlace(place), managedPlace, ...rights },
    skipDuplicates: true,
  });
}

interface PlaceMove {
  from: Place;
  to: Place;
  places: PlaceIndex;
}

/** Maps a place at or below `from` to its counterpart under `to`. Undefined if the site has no such place. */
function movedPlace(old: Place, { from, to, places }: PlaceMove): Place | undefined {
  const renamed = to + old.slice(from.length);
  return isWithin(old, from) && places.has(renamed) ? renamed : undefined;
}

function withMovedPlaces<Row extends { place: Place }>(rows: Row[], move: PlaceMove): { row: Row; place: Place }[] {
  return rows.flatMap((row) => {
    const place = movedPlace(row.place, move);
    return place === undefined ? [] : [{ row, place }];
  });
}

/** Pairs each grant or `public` rule with the place of its own file under `to`. */
function withMovedOpenings<Row extends Opening>(rows: Row[], { from, to }: PlaceMove): { row: Row; place: Place }[] {
  return rows.flatMap((row) => {
    const info = locateAfterMove(currentStore().manifest, row, from, requirePlace(to));
    return info ? [{ row, place: info.place }] : [];
  });
}

/** A restriction may be saved under a name with or without numbers, so it is copied wherever its new name means a place. */
async function copyRestrictions(database: Database, before: Policy, { from, to }: PlaceMove): Promise<Place[]> {
  const names = getPlaceNames(currentStore().manifest);
  const saved = [...before.rules.values()].flat().filter(({ place }) => isWithin(place, from));
  const copied: Place[] = [];
  for (const { place, rule, origin } of saved) {
    const renamed = to + place.slice(from.length);
    if (origin.from !== 'database' || rule.kind === 'public' || placesMeantBy(names, renamed).length === 0) continue;
    // Skips a rule that is derived from a saved name inside the folder, because that name is copied and covers it.
    const original = origin.name && isWithin(origin.name, from) && to + origin.name.slice(from.length);
    if (original && placesMeantBy(names, original).includes(renamed)) continue;
    await narrowRule(database, renamed, rule, origin.byManager);
    copied.push(place);
  }
  return copied;
}

/**
 * Copies the rules and grants at and below `from`. The old rows stay, and get `movedTo` if their place no longer
 * exists.
 */
async function copyOwnAccess(database: Database, before: Policy, move: PlaceMove): Promise<void> {
  const marks = withMovedOpenings(await database.rule.findMany({ where: { kind: 'public' } }), move);
  const grants = withMovedOpenings(await database.grant.findMany({ where: notExpired() }), move);
  for (const { place } of marks) await narrowRule(database, place, { kind: 'public' });
  for (const { row, place } of grants) await copyGrant(database, before, move, row, place);
  const restricted = await copyRestrictions(database, before, move);

  const copied = [...restricted, ...[...marks, ...grants].map(({ row }) => row.place)];
  const marked = {
    where: { place: { in: copied.filter((place) => !move.places.has(place)) } },
    data: { movedTo: move.to },
  };
  await database.rule.updateMany(marked);
  // Otherwise a manager whom an admin removes from the new place would still be one of the old.
  await database.grant.updateMany({ ...marked, data: { ...marked.data, manages: false } });
}

/** Copies to `to` the rules of the folders that it moved out of, and the grants that let readers past those rules. */
async function copyInheritedAccess(database: Database, before: Policy, move: PlaceMove): Promise<void> {
  const { from, to, places } = move;
  const left = databaseRestrictionsOn(before, from).filter(({ place }) => !isWithin(to, place));
  const lost = findLostRules(before, from, to, places);
  const inPlace = databaseRestrictionsOn(before, to)
    .filter((rule) => !isByManager(rule))
    .map(({ rule }) => describeRule(rule));
  // Skip rules that the new folders already have: they add nothing, and could conflict with the page's own rule.
  const needed = left.filter((old) => lost.includes(old) || !inPlace.includes(describeRule(old.rule)));
  for (const old of needed) await narrowRule(database, to, old.rule, isByManager(old));
  const deepest = left.at(-1);
  const ids = deepest ? grantsBetween(before, deepest.place, from).map(({ id }) => id) : [];
  for (const grant of await database.grant.findMany({ where: { id: { in: ids } } }))
    if (!wasSuspended(grant)) await copyGrant(database, before, move, grant, to);
}

/** Copies metadata values. A value that is already set at the new place is newer, so it is kept. */
async function copyValues(database: Database, move: PlaceMove): Promise<void> {
  const data = withMovedPlaces(await database.fieldValue.findMany(), move).map(({ row, place }) => ({ ...row, place }));
  await database.fieldValue.createMany({ data, skipDuplicates: true });
}

/**
 * Gives `to` the rules, grants and metadata of `from`. They are copied rather than moved, so that they still apply
 * after a rollback to the older build.
 */
export const carryOver = operation({
  requiredAuth: 'admin',
  input: z.object({ from: input.place, to: input.place }),
  prepare: recordCurrentBuild,
  async run({ from, to }, change) {
    const { transaction } = change;
    const { manifest } = currentStore();
    const { kind } = requirePlace(to, 'to');
    if (isWithin(to, from) || isWithin(from, to) || (kind === 'page') !== from.endsWith('.md')) {
      throw new input.InputError('to', `Choose a ${from.endsWith('.md') ? 'page' : 'folder'} other than ${from}.`);
    }
    const move = { from, to, places: getPlaceIndex(manifest) };

    const lists = await editPlaceAccess(change, { place: to }, async () => {
      const { policyWithoutHolds: unheld, holds } = await readAccess(transaction, manifest);
      await copyOwnAccess(transaction, unheld, move);
      await copyInheritedAccess(transaction, unheld, move);
      await copyValues(transaction, move);
      // A page that was also renamed inside the folder did not get its old rule copied, so its move must stay
      // unconfirmed.
      const confirmed = holds.filter((hold) => hold.from.some((old) => movedPlace(old, move) === hold.place));
      await forgetOrigins(transaction, move.places, new Set(confirmed.map(({ place }) => place)));
    });
    change.audit('move.mend', to, `from ${from}`);
    return { message: `${to} now has the rules and grants of ${from}.`, lists };
  },
});
