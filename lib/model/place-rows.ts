import { bareName, type Place, SITE_PLACE } from '../access/place';
import type { Manifest } from './manifest';
import { otherLeaves } from './place-leaves';

/**
 * A page, a static file or a plugin's data, under its name without numbers. `page` is -1 for all but a page. The place and
 * the source path follow only where they differ from the name.
 */
export type PlaceRow = [name: Place, page: number, place?: Place, path?: Place];

function toRow({ place, path = place }: { place: Place; path?: Place }, page: number): PlaceRow {
  const name = bareName(place);
  return name === place && name === path ? [name, page] : [name, page, place, path];
}

/** Sorted by name, so that all that is in one folder can be found by bisection. */
export function listPlaceRows(content: Pick<Manifest, 'pages' | 'files' | 'localeSites'>): PlaceRow[] {
  const rows = [...content.pages.map(toRow), ...otherLeaves(content).map((leaf) => toRow(leaf, -1))];
  return rows.sort(([a], [b]) => Number(a > b) - Number(a < b));
}

function firstIndexFrom(rows: readonly PlaceRow[], name: string): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rows[middle]?.[0] ?? '') < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The rows at and below a name without numbers. */
export function rowsWithin(rows: readonly PlaceRow[], name: Place): readonly PlaceRow[] {
  if (name === SITE_PLACE) return rows;
  const between = (from: string, to: string) => rows.slice(firstIndexFrom(rows, from), firstIndexFrom(rows, to));
  // `0` is the character after `/`.
  return between(name, `${name}\0`).concat(between(`${name}/`, `${name}0`));
}
