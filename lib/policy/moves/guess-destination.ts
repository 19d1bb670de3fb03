import { distance } from 'fastest-levenshtein';
import { type Place, placeChain } from '../../access/place';
import { leavesUnder, type PlaceIndex } from '../../model/place-index';
import { placeBasename } from '../../model/place-leaves';
import type { Move } from './find-moves';

export function mostSimilarPlace(place: Place, candidates: Place[]): Place | undefined {
  const score = (other: Place) => distance(placeBasename(place), placeBasename(other)) * 3 + distance(place, other);
  return candidates.map((other) => ({ other, score: score(other) })).sort((a, b) => a.score - b.score)[0]?.other;
}

/**
 * Where a page that is gone most likely went. It follows backward moves, because forward ones are deleted when an admin
 * confirms them.
 */
export function likelyNewPlace(places: PlaceIndex, moves: Move[], gone: Place): Place | undefined {
  const later = new Set([gone]);
  for (const place of later) {
    const ways = moves.filter(({ backward, toPlaces }) => backward && toPlaces.includes(place));
    const sure = ways.filter(({ sameText }) => sameText);
    const next = (sure.length > 0 ? sure : ways).flatMap(({ fromPlaces }) => fromPlaces);
    const found = mostSimilarPlace(
      gone,
      next.filter((candidate) => places.has(candidate)),
    );
    if (found) return found;
    for (const step of next) later.add(step);
  }
  return undefined;
}

/**
 * Turns the move of a page into the move of its folder, going up for as long as the old folder is gone and the new one
 * contains only `arrivals`.
 */
export function widenToFolderMove(
  places: PlaceIndex,
  from: Place,
  to: Place,
  arrivals: ReadonlySet<Place>,
): { from: Place; to: Place } {
  let pair = { from, to };
  while (placeBasename(pair.from) === placeBasename(pair.to)) {
    const [oldFolder, newFolder] = [placeChain(pair.from).at(-2), places.get(placeChain(pair.to).at(-2) ?? '')];
    if (!oldFolder || !newFolder?.place || places.has(oldFolder)) break;
    if (!leavesUnder(newFolder).every(({ place }) => arrivals.has(place))) break;
    pair = { from: oldFolder, to: newFolder.place };
  }
  return pair;
}
