import { distance } from 'fastest-levenshtein';
import {
  bareName,
  bareSegment,
  couldMean,
  folderPath,
  isWithin,
  type Place,
  pagePath,
  SITE_PLACE,
} from '../access/place';
import { UserError } from '../util/user-error';
import type { Manifest } from './manifest';
import { getPlaceIndex, type PlaceIndex } from './place-index';
import { placeBasename } from './place-leaves';
import { getPlaceNames } from './place-lookup';
import { placesMeantBy } from './place-names';

const PAGE_EXTENSION = /\.mdx?$/i;

/** Maps the path of a page or folder in an old version or a translation, with or without its numbers, to its places. */
function placeAliases({ pages }: Manifest, typed: Place): Place[] {
  return pages.flatMap((page) => {
    const [source, place] = [pagePath(page.source).split('/'), page.place.split('/')];
    do if (couldMean(typed, source.join('/'))) return place.join('/');
    while (bareSegment(source.pop() ?? '') === bareSegment(place.pop() ?? '') && place.length > 0 && source.length > 0);
    return [];
  });
}

function nearestPlaces(places: PlaceIndex, typed: string): Place[] {
  const bare = (path: string) => path.toLowerCase().replace(PAGE_EXTENSION, '');
  const wanted = bare(typed).slice(0, 200);
  const score = (place: Place) =>
    Math.min(distance(wanted, bare(place)), distance(placeBasename(wanted), placeBasename(bare(place))) * 2 + 2);
  return [...places.keys()]
    .filter((place) => place !== SITE_PLACE)
    .map((place) => ({ place, score: score(place) }))
    .sort((a, b) => a.score - b.score)
    .slice(0, 3)
    .map(({ place }) => place);
}

/** The places that a typed path can mean: a page and a folder of one name, or numbered siblings. It throws if there are none. */
export function resolvePlaces(
  manifest: Manifest,
  typed: string,
  extraPlaces: ReadonlySet<Place> = new Set(),
): [Place, ...Place[]] {
  const path = typed.trim().replaceAll('\\', '/');
  if (path === '/') return [SITE_PLACE];
  const name = folderPath(path);
  if (name === SITE_PLACE || path.split('/').includes('..')) {
    throw new UserError(
      `"${typed}" is not a place. Name a path in the site folder, such as docs/hr, or / for the site.`,
    );
  }
  const candidates = [
    ...(PAGE_EXTENSION.test(path) && !isWithin(name, 'static') ? [] : [name]),
    ...(path.endsWith('/') ? [] : [pagePath(path)]),
  ];
  const found = candidates.flatMap((candidate) => {
    if (extraPlaces.has(candidate)) return candidate;
    const meant = placesMeantBy(getPlaceNames(manifest), candidate);
    if (meant.length > 0) return meant;
    const aliases = placeAliases(manifest, candidate);
    return aliases.length === 0 && extraPlaces.has(bareName(candidate)) ? bareName(candidate) : aliases;
  });
  const [first, ...others] = new Set(found);
  if (first !== undefined) return [first, ...others];
  const nearest = nearestPlaces(getPlaceIndex(manifest), name);
  const hint = nearest.length > 0 ? ` The nearest names are ${nearest.join(', ')}.` : '';
  throw new UserError(`This site has no place "${typed}". A place is a source path, not a URL.${hint}`);
}

/** For a grant or `public`, which must never open more than was meant. */
export function resolveOnePlace(manifest: Manifest, typed: string, extraPlaces?: ReadonlySet<Place>): Place {
  const places = resolvePlaces(manifest, typed, extraPlaces);
  const [folder, page] = [
    places.find((place) => !place.endsWith('.md')),
    places.find((place) => place.endsWith('.md')),
  ];
  if (folder !== undefined && page !== undefined)
    throw new UserError(
      `"${typed}" is both a folder and a page. Write ${folder}/ for the folder, or ${page} for the page.`,
    );
  const exact =
    places.length === 1 ? places[0] : places.find((place) => [folderPath(typed), pagePath(typed)].includes(place));
  if (exact === undefined) throw new UserError(`"${typed}" could be ${places.join(' or ')}. Write it with its number.`);
  return exact;
}

/** A restriction errs towards covering more, so a number that no sibling has is read as the name without it. */
export function resolvePlacesToRestrict(manifest: Manifest, typed: string): Place[] {
  try {
    return resolvePlaces(manifest, typed);
  } catch (error) {
    const bare = typed.split('/').map(bareSegment).join('/');
    if (bare === typed) throw error;
    return resolvePlaces(manifest, bare);
  }
}
