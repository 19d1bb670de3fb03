import { isWithin, type Place } from '../access/place';
import type { Database } from '../db/client';
import type { Access } from '../db/read-access';
import type { PlaceList } from '../places/place-list';

/** Forgets that these pages came from anywhere. The way back stays, for a rollback. */
export async function forgetOrigins(database: Database, places: PlaceList, settled: ReadonlySet<Place>): Promise<void> {
  const moves = await database.move.findMany({ where: { toPlaces: { hasSome: [...settled] } } });
  for (const { id, toPlaces, fromPlaces, backward } of moves) {
    if (backward && fromPlaces.every((place) => places.has(place))) continue;
    const left = toPlaces.filter((place) => !settled.has(place));
    if (left.length > 0) await database.move.update({ where: { id }, data: { toPlaces: left } });
    else await database.move.delete({ where: { id } });
  }
}

/**
 * Comes before a change of access at `edited`. The admin sees pages where this build has them, so a harmless old
 * move must not hold one now. If this build is the older of two, its change must reach the newer one's names too.
 */
export async function settleMoves(database: Database, places: PlaceList, access: Access, edited: Place): Promise<void> {
  const held = new Set(access.holds.map(({ place }) => place));
  const touches = (place: Place) => isWithin(place, edited);
  const forward = access.moves.filter(({ backward }) => !backward);

  const settled = forward.flatMap(({ fromPlaces, toPlaces }) =>
    fromPlaces.some(touches) ? toPlaces : toPlaces.filter(touches),
  );
  const harmless = settled.filter((place) => places.has(place) && !held.has(place));
  if (harmless.length > 0) await forgetOrigins(database, places, new Set(harmless));

  for (const { fromPlaces: newer, toPlaces: older, sameText } of access.moves.filter(({ backward }) => backward)) {
    const fromPlaces = older.filter((place) => places.has(place) && touches(place));
    const isFollowed = (place: Place) =>
      forward.some(
        (move) => move.toPlaces.includes(place) && fromPlaces.every((from) => move.fromPlaces.includes(from)),
      );
    const toPlaces = fromPlaces.length > 0 ? newer.filter((place) => !places.has(place) && !isFollowed(place)) : [];
    if (toPlaces.length > 0) await database.move.create({ data: { fromPlaces, toPlaces, sameText, backward: false } });
  }
}
