import { bareName, type Place, placeChain, SITE_PLACE } from '../access/place';
import { pageTableOf } from './catalog';
import type { Manifest } from './manifest';
import { buildPlaceIndex, type PlaceIndex } from './place-index';
import { otherLeaves, pageLeaves } from './place-leaves';
import type { PlaceNames } from './place-names';
import { type PlaceRow, rowsWithin } from './place-rows';

/** Finds single places as `getPlaceIndex` would, but reads only the pages that are in them. */
export type PlaceLookup = Pick<PlaceIndex, 'get' | 'has'>;

function memoize<Value>(derive: (name: Place) => Value): (name: Place) => Value {
  const known = new Map<Place, Value>();
  return (name) => {
    if (!known.has(name)) known.set(name, derive(name));
    return known.get(name) as Value;
  };
}

/** In the order of the build's pages. */
function placesNamed(name: Place, rows: readonly PlaceRow[]): Map<Place, Set<Place>> | undefined {
  const depth = placeChain(name).length - 1;
  const places = new Map<Place, Set<Place>>();
  for (const [, , leafPlace, leafPath] of rows.toSorted(([, a], [, b]) => a - b)) {
    const place = (leafPlace && placeChain(leafPlace)[depth]) ?? name;
    const path = (leafPath && placeChain(leafPath)[depth]) ?? place;
    places.set(place, (places.get(place) ?? new Set<Place>()).add(path));
  }
  return places.size > 0 ? places : undefined;
}

function createLookups(manifest: Manifest): { names: PlaceNames; places: PlaceLookup } {
  const { catalog, pageAt } = pageTableOf(manifest);
  // An empty site is still a place.
  const rowsOf = (name: Place): readonly PlaceRow[] =>
    name === SITE_PLACE ? [[name, -1]] : rowsWithin(catalog.places, name);
  const names = { get: memoize((name) => placesNamed(name, rowsOf(name))) };
  const indexWithin = memoize((name): PlaceIndex => {
    const numbers = rowsWithin(catalog.places, name).map(([, page]) => page);
    const pages = numbers.filter((number) => number >= 0).sort((a, b) => a - b);
    const others = pages.length < numbers.length ? otherLeaves(manifest) : [];
    const isInside = ({ place }: { place: Place }): boolean => placeChain(bareName(place)).includes(name);
    return buildPlaceIndex(manifest.site.title, [...pageLeaves(pages.map(pageAt)), ...others.filter(isInside)]);
  });
  const places: PlaceLookup = {
    has: (place) => names.get(bareName(place))?.has(place) ?? false,
    get: (place) => indexWithin(bareName(place)).get(place),
  };
  return { names, places };
}

const lookups = new WeakMap<Manifest, ReturnType<typeof createLookups>>();

function lookupsOf(manifest: Manifest): ReturnType<typeof createLookups> {
  const found = lookups.get(manifest) ?? createLookups(manifest);
  lookups.set(manifest, found);
  return found;
}

export function getPlaceNames(manifest: Manifest): PlaceNames {
  return lookupsOf(manifest).names;
}

export function getPlaceLookup(manifest: Manifest): PlaceLookup {
  return lookupsOf(manifest).places;
}
