import { isWithin, type Place } from '../../access/place';
import { describeRule } from '../../access/rule';
import { currentAccess } from '../../auth/current-access';
import { counted } from '../../counted';
import { db } from '../../db/client';
import { type Access, inForce } from '../../db/read-access';
import { groupBy } from '../../group-by';
import type { Hold } from '../../moves/holds';
import { likelyNewPlace, nearest, widened } from '../../moves/likely';
import { databaseRestrictionsOn } from '../../moves/lost-rules';
import { type PlaceList, placesOf } from '../../places/place-list';
import { currentStore } from '../../store/open';
import { adminQuery } from '../actor';

export interface HeldGroup {
  why: Hold['why'];
  /** The likely old name of `to`. An unused file has none. */
  from?: Place;
  to: Place;
  /** The other pages that it may have been. */
  others: Place[];
  held: Place[];
  rules: string[];
}

export interface Orphan {
  place: Place;
  /** What the database still has for it. */
  has: string;
  likely?: Place;
}

function arrivalsOf({ moves }: Access): Set<Place> {
  return new Set(moves.flatMap(({ backward, fromPlaces }) => (backward ? fromPlaces : [])));
}

function heldGroups(places: PlaceList, access: Access): HeldGroup[] {
  const arrivals = new Set([...arrivalsOf(access), ...access.holds.map(({ place }) => place)]);
  const singles = access.holds.map(({ place, why, from: origins }) => {
    const origin = why === 'unused' ? undefined : nearest(place, origins);
    const pair = origin ? widened(places, origin, place, arrivals) : { from: undefined, to: place };
    const rules = origin ? databaseRestrictionsOn(access.unheld, origin).map(({ rule }) => describeRule(rule)) : [];
    return {
      ...pair,
      why,
      rules,
      held: [place],
      others: pair.to === place ? origins.filter((other) => other !== origin) : [],
    };
  });
  return [...groupBy(singles, ({ from, to }) => `${from} ${to}`).values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const all = [first, ...rest];
    const why = all.find((single) => single.why === 'unsure')?.why ?? first.why;
    return {
      ...first,
      why,
      held: all.flatMap(({ held }) => held),
      rules: [...new Set(all.flatMap(({ rules }) => rules))],
    };
  });
}

function likelyFor(gone: Place, places: PlaceList, { moves }: Access): Place | undefined {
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

/** Pages that are held, and rules and grants whose place is gone and that no held page accounts for. */
export const listMoves = adminQuery(async (): Promise<{ held: HeldGroup[]; orphans: Orphan[] }> => {
  const access = await currentAccess();
  const places = placesOf(currentStore().manifest);
  const held = heldGroups(places, access);
  const isOrphan = (place: Place) =>
    !places.has(place) && !held.some(({ from }) => from && (isWithin(place, from) || isWithin(from, place)));
  const gone = [...new Set([...access.unheld.rules.keys(), ...access.unheld.grants.keys()])].filter(isOrphan);
  if (gone.length === 0) return { held, orphans: [] };

  const where = { place: { in: gone }, movedTo: null };
  const rules = await db().rule.findMany({ where });
  const grants = groupBy(await db().grant.findMany({ where: { ...where, ...inForce() } }), ({ place }) => place);
  const orphans = gone.sort().flatMap((place) => {
    const rule = rules.find((row) => row.place === place);
    const count = grants.get(place)?.length ?? 0;
    const has = [rule && `the rule ${describeRule(rule)}`, count > 0 && counted(count, 'grant')]
      .filter(Boolean)
      .join(' and ');
    return has ? [{ place, has, likely: likelyFor(place, places, access) }] : [];
  });
  return { held, orphans };
});
