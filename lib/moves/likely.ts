import { distance } from 'fastest-levenshtein';
import { chainTo, type Place } from '../access/place';
import { lastName, leavesUnder, type PlaceList } from '../places/place-list';
import type { Move } from './find-moves';

export function nearest(place: Place, candidates: Place[]): Place | undefined {
  const score = (other: Place) => distance(lastName(place), lastName(other)) * 3 + distance(place, other);
  return candidates.map((other) => ({ other, score: score(other) })).sort((a, b) => a.score - b.score)[0]?.other;
}

/** Where a page that is gone most likely went. It reads the ways back, which outlast an admin's confirmation. */
export function likelyNewPlace(places: PlaceList, moves: Move[], gone: Place): Place | undefined {
  const later = new Set([gone]);
  for (const place of later) {
    const ways = moves.filter(({ backward, toPlaces }) => backward && toPlaces.includes(place));
    const sure = ways.filter(({ sameText }) => sameText);
    const next = (sure.length > 0 ? sure : ways).flatMap(({ fromPlaces }) => fromPlaces);
    const found = nearest(
      gone,
      next.filter((candidate) => places.has(candidate)),
    );
    if (found) return found;
    for (const step of next) later.add(step);
  }
  return undefined;
}

/** Widens the move of a page to that of a folder, as far up as the old folder is gone and the new one holds only arrivals. */
export function widened(
  places: PlaceList,
  from: Place,
  to: Place,
  arrivals: ReadonlySet<Place>,
): { from: Place; to: Place } {
  let pair = { from, to };
  while (lastName(pair.from) === lastName(pair.to)) {
    const [oldFolder, newFolder] = [chainTo(pair.from).at(-2), places.get(chainTo(pair.to).at(-2) ?? '')];
    if (!oldFolder || !newFolder?.place || places.has(oldFolder)) break;
    if (!leavesUnder(newFolder).every(({ place }) => arrivals.has(place))) break;
    pair = { from: oldFolder, to: newFolder.place };
  }
  return pair;
}
