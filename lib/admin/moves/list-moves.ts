import { isWithin, type Place, parentPlace, placeChain } from '../../access/place';
import { describeRule } from '../../access/rule';
import { db } from '../../db/client';
import { getPlaceIndex, leavesUnder, type PlaceIndex } from '../../model/place-index';
import { getPlaceNames } from '../../model/place-lookup';
import { placesMeantBy } from '../../model/place-names';
import { currentAccess } from '../../policy/current-access';
import { likelyNewPlace, mostSimilarPlace, widenToFolderMove } from '../../policy/moves/guess-destination';
import type { Hold } from '../../policy/moves/holds';
import { databaseRestrictionsOn } from '../../policy/moves/lost-rules';
import { type AccessState, notExpired } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { groupBy } from '../../util/group-by';
import { pluralize } from '../../util/pluralize';
import { adminQuery } from '../actor';

export interface HeldGroup {
  why: Hold['why'];
  /** The likely old name of `to`. An unused file has none. */
  from?: Place;
  to: Place;
  /** Other pages that it may have been moved from. */
  others: Place[];
  held: Place[];
  rules: string[];
}

export interface Orphan {
  place: Place;
  /** What the database still has for it, such as `the rule hr and 2 grants`. */
  has: string;
  likely?: Place;
  /** The numbered places that its rule still covers. */
  covers?: Place[];
}

function moveDestinations({ moves }: AccessState): Set<Place> {
  return new Set(moves.flatMap(({ backward, fromPlaces }) => (backward ? fromPlaces : [])));
}

function heldLeaves(holds: Hold[], places: PlaceIndex): Place[] {
  return holds
    .flatMap(({ place }) => places.get(place) ?? [])
    .flatMap(leavesUnder)
    .map(({ place }) => place);
}

function groupHolds(places: PlaceIndex, access: AccessState): HeldGroup[] {
  const arrivals = new Set([...moveDestinations(access), ...heldLeaves(access.holds, places)]);
  const singles = access.holds.map((hold) => {
    const { place, why, from: origins } = hold;
    const origin = why === 'unused' || why === 'deleted' ? undefined : mostSimilarPlace(place, origins);
    const pair = origin ? widenToFolderMove(places, origin, place, arrivals) : { from: undefined, to: place };
    const rules = origin
      ? databaseRestrictionsOn(access.policyWithoutHolds, origin).map(({ rule }) => describeRule(rule))
      : (hold.rules ?? []).map(describeRule);
    return {
      ...pair,
      why,
      rules,
      held: heldLeaves([hold], places),
      others: origin && pair.to === place ? origins.filter((other) => other !== origin) : [],
    };
  });
  // What moved with a held folder is listed under it. If it needs more than the folder's rules, it shows afterwards.
  const byPlace = new Map(singles.map((single) => [single.to, single]));
  const outermost = (single: HeldGroup): HeldGroup =>
    placeChain(parentPlace(single.to))
      .flatMap((above) => byPlace.get(above) ?? [])
      .find(
        ({ from, why }) => from && single.from && isWithin(single.from, from) && [single.why, 'unsure'].includes(why),
      ) ?? single;
  const groups = groupBy(singles, (single) => `${outermost(single).from} ${outermost(single).to}`);
  return [...groups.values()].flatMap((all) => {
    const first = all[0] && outermost(all[0]);
    if (!first) return [];
    const why = all.find((single) => single.why === 'unsure')?.why ?? first.why;
    return {
      ...first,
      why,
      held: [...new Set(all.flatMap(({ held }) => held))],
      rules: [...new Set(all.flatMap(({ rules }) => rules))],
    };
  });
}

function guessNewPlace(gone: Place, places: PlaceIndex, { moves }: AccessState): Place | undefined {
  const oldPages = moves.flatMap(({ backward, toPlaces }) =>
    backward ? toPlaces.filter((old) => isWithin(old, gone)) : [],
  );
  for (const old of oldPages) {
    const now = likelyNewPlace(places, moves, old);
    const rest = old.slice(gone.length);
    if (now?.endsWith(rest)) return now.slice(0, now.length - rest.length);
  }
  return undefined;
}

/**
 * Lists held pages, and orphans: places that no longer exist but still have a rule or grants, and are not the origin of
 * a held page.
 */
export const listMoves = adminQuery(async (): Promise<{ held: HeldGroup[]; orphans: Orphan[] }> => {
  const access = await currentAccess();
  const places = getPlaceIndex(currentStore().manifest);
  const held = groupHolds(places, access);
  const isOrphan = (place: Place) =>
    !places.has(place) && !held.some(({ from }) => from && (isWithin(place, from) || isWithin(from, place)));
  const gone = [
    ...new Set([...access.policyWithoutHolds.rules.keys(), ...access.policyWithoutHolds.grants.keys()]),
  ].filter(isOrphan);
  if (gone.length === 0) return { held, orphans: [] };

  const where = { place: { in: gone }, movedTo: null };
  const rules = await db().rule.findMany({ where });
  const grants = groupBy(await db().grant.findMany({ where: { ...where, ...notExpired() } }), ({ place }) => place);
  const orphans = gone.sort().flatMap((place): Orphan[] => {
    const rule = rules.find((row) => row.place === place);
    const count = grants.get(place)?.length ?? 0;
    const has = [rule && `the rule ${describeRule(rule)}`, count > 0 && pluralize(count, 'grant')]
      .filter(Boolean)
      .join(' and ');
    const covers = rule && rule.kind !== 'public' ? placesMeantBy(getPlaceNames(currentStore().manifest), place) : [];
    if (covers.length > 0) return [{ place, has, covers }];
    return has ? [{ place, has, likely: guessNewPlace(place, places, access) }] : [];
  });
  return { held, orphans };
});
