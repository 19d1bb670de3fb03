import { bareName, couldMean, type Place, placeChain } from '../access/place';

/** For each name without numbers: the places that have it, each with its source paths in all versions. */
export type PlaceNames = Pick<ReadonlyMap<Place, ReadonlyMap<Place, ReadonlySet<Place>>>, 'get'>;

/** Indexes these places and the folders above them. */
export function indexPlaceNames(leaves: Iterable<{ place: Place; path?: Place }>): PlaceNames {
  const names = new Map<Place, Map<Place, Set<Place>>>();
  for (const leaf of leaves) {
    const paths = placeChain(leaf.path ?? leaf.place);
    for (const [depth, place] of placeChain(leaf.place).entries()) {
      const name = bareName(place);
      const places = names.get(name) ?? new Map<Place, Set<Place>>();
      places.set(place, (places.get(place) ?? new Set<Place>()).add(paths[depth] ?? place));
      names.set(name, places);
    }
  }
  return names;
}

/** Every place that a name could mean. A restriction covers them all, so `docs/report` covers `docs/2025-report`. */
export function placesMeantBy(names: PlaceNames, name: Place): Place[] {
  return [...(names.get(bareName(name)) ?? [])]
    .filter(([place, paths]) => place === name || [...paths].some((path) => couldMean(name, path)))
    .map(([place]) => place);
}

/** Repeats each restriction for the other places that its name could mean. */
export function coverNamesakes<T extends { place: Place }>(names: PlaceNames, restrictions: readonly T[]): T[] {
  return restrictions.flatMap((restriction) =>
    [...new Set([restriction.place, ...placesMeantBy(names, restriction.place)])].map((place) => ({
      ...restriction,
      place,
    })),
  );
}
