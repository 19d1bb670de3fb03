import { distance } from 'fastest-levenshtein';
import { folderPlace, type Place, pagePlace, SITE, staticPlace } from '../access/place';
import type { Manifest } from '../store/manifest';
import { UserError } from '../user-error';
import { lastName, type PlaceList, placesOf } from './place-list';

const PAGE_ENDING = /\.mdx?$/i;

/** From the name that a path has in an old version or a translation to the place that it stands for. */
function aliasesOf({ pages }: Manifest): Map<Place, Place> {
  const aliases = new Map<Place, Place>();
  for (const page of pages) {
    const source = pagePlace(page.source).split('/');
    const place = page.place.split('/');
    do aliases.set(source.join('/'), place.join('/'));
    while (source.pop() === place.pop() && place.length > 0 && source.length > 0);
  }
  return aliases;
}

function nearestPlaces(places: PlaceList, typed: string): Place[] {
  const bare = (path: string) => path.toLowerCase().replace(PAGE_ENDING, '');
  const wanted = bare(typed).slice(0, 200);
  const score = (place: Place) =>
    Math.min(distance(wanted, bare(place)), distance(lastName(wanted), lastName(bare(place))) * 2 + 2);
  return [...places.keys()]
    .filter((place) => place !== SITE)
    .map((place) => ({ place, score: score(place) }))
    .sort((a, b) => a.score - b.score)
    .slice(0, 3)
    .map(({ place }) => place);
}

/** The places that a typed path can mean: two when a page and a folder share a name, and never none. */
export function placesNamed(
  manifest: Manifest,
  typed: string,
  also: ReadonlySet<Place> = new Set(),
): [Place, ...Place[]] {
  const path = typed.trim().replaceAll('\\', '/');
  if (path === '/') return [SITE];
  const name = folderPlace(path);
  if (name === SITE || path.split('/').includes('..')) {
    throw new UserError(`"${typed}" is no place. Name a path in the site folder, such as docs/hr, or / for the site.`);
  }

  const candidates = [
    ...(PAGE_ENDING.test(path) ? [] : [name]),
    ...(path.endsWith('/') ? [] : [pagePlace(path)]),
    ...(name.startsWith('static/') ? [staticPlace(path.replace(/^.*?static\//, ''))] : []),
  ];
  const places = placesOf(manifest);
  const aliases = aliasesOf(manifest);
  const found = candidates.flatMap((place) =>
    places.has(place) || also.has(place) ? place : (aliases.get(place) ?? []),
  );
  const [first, ...others] = new Set(found);
  if (first !== undefined) return [first, ...others];

  const nearest = nearestPlaces(places, name);
  const hint = nearest.length > 0 ? ` The nearest names are ${nearest.join(', ')}.` : '';
  throw new UserError(`This site has no place "${typed}". A place is a source path, not a URL.${hint}`);
}

export function onePlaceNamed(manifest: Manifest, typed: string, also?: ReadonlySet<Place>): Place {
  const [place, other] = placesNamed(manifest, typed, also);
  if (other === undefined) return place;
  throw new UserError(
    `"${typed}" is both a folder and a page. Write ${place}/ for the folder, or ${other} for the page.`,
  );
}
