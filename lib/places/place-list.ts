import { chainTo, type Place, SITE } from '../access/place';
import type { Target } from '../access/policy';
import type { Manifest, StoredPage } from '../store/manifest';

export interface PlaceInfo {
  place: Place;
  kind: 'site' | 'folder' | 'page' | 'file';
  title: string;
  url?: string;
  /** As its current version asks for it, with the `public` marks of that version's files. */
  target: Target;
  children: PlaceInfo[];
}

export type PlaceList = ReadonlyMap<Place, PlaceInfo>;

/** A place at the start of a sentence or a row. */
export function placeName(place: Place): string {
  return place === SITE ? 'The whole site' : place;
}

/** A place as a command takes it. */
export function placeLabel(place: Place): string {
  return place === SITE ? '/' : place;
}

export function lastName(place: Place): string {
  return place.slice(place.lastIndexOf('/') + 1);
}

function currentFirst(pages: StoredPage[]): StoredPage[] {
  const isCurrent = ({ doc }: StoredPage) => !doc || doc.version === 'current';
  return [...pages.filter(isCurrent), ...pages.filter((page) => !isCurrent(page))];
}

/** Everything that is read. A new kind of content joins the tree, the commands and the checks by being listed here. */
function leavesOf({ pages, files, editions }: Manifest): Omit<PlaceInfo, 'children'>[] {
  return [
    ...currentFirst(pages).map(({ place, opened, title, url }) => ({
      place,
      kind: 'page' as const,
      title,
      url,
      target: { place, opened },
    })),
    ...Object.entries(files).flatMap(([url, { place, readers }]) =>
      place && readers === 'place'
        ? [{ place, kind: 'file' as const, title: lastName(place), url, target: { place } }]
        : [],
    ),
    // These come last, so that a plugin with routes is their folder.
    ...editions
      .flatMap(({ globalData }) => globalData)
      .map(({ place, name }) => ({ place, kind: 'file' as const, title: `Data of ${name}`, target: { place } })),
  ];
}

function listOf(manifest: Manifest): PlaceList {
  const site: PlaceInfo = {
    place: SITE,
    kind: 'site',
    title: manifest.site.title,
    target: { place: SITE },
    children: [],
  };
  const list = new Map([[SITE, site]]);
  for (const leaf of leavesOf(manifest)) {
    let parent = site;
    for (const place of chainTo(leaf.place).slice(1)) {
      let info = list.get(place);
      if (!info) {
        const folder = { place, kind: 'folder', title: lastName(place), target: { ...leaf.target, place } } as const;
        info = { ...(place === leaf.place ? leaf : folder), children: [] };
        list.set(place, info);
        parent.children.push(info);
      }
      parent = info;
    }
  }
  return list;
}

const lists = new WeakMap<Manifest, PlaceList>();

/** Every place of a build, as a tree that is also a map. */
export function placesOf(manifest: Manifest): PlaceList {
  const list = lists.get(manifest) ?? listOf(manifest);
  lists.set(manifest, list);
  return list;
}

/** The pages and files at or below a place. */
export function leavesUnder(info: PlaceInfo): PlaceInfo[] {
  return info.kind === 'page' || info.kind === 'file' ? [info] : info.children.flatMap(leavesUnder);
}
