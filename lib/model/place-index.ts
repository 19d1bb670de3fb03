import { type Place, placeChain, SITE_PLACE } from '../access/place';
import type { Manifest } from './manifest';
import { otherLeaves, type PlaceLeaf, pageLeaves, placeBasename } from './place-leaves';

export interface PlaceInfo extends Omit<PlaceLeaf, 'kind'> {
  kind: 'site' | 'folder' | PlaceLeaf['kind'];
  children: PlaceInfo[];
}

export type PlaceIndex = ReadonlyMap<Place, PlaceInfo>;

/** A place as it is shown at the start of a sentence or a table row. */
export function placeDisplayName(place: Place): string {
  return place === SITE_PLACE ? 'The whole site' : place;
}

/** A place as it is typed on the command line, where the site is `/`. */
export function placeArgument(place: Place): string {
  return place === SITE_PLACE ? '/' : place;
}

export function buildPlaceIndex(title: string, leaves: PlaceLeaf[]): PlaceIndex {
  const site: PlaceInfo = {
    place: SITE_PLACE,
    path: SITE_PLACE,
    kind: 'site',
    title,
    target: { place: SITE_PLACE },
    children: [],
  };
  const list = new Map([[SITE_PLACE, site]]);
  for (const leaf of leaves) {
    let parent = site;
    for (const [depth, place] of placeChain(leaf.place).slice(1).entries()) {
      let info = list.get(place);
      if (!info) {
        const folder = {
          place,
          path: placeChain(leaf.path)[depth + 1] ?? place,
          kind: 'folder',
          title: placeBasename(place),
          target: { ...leaf.target, place },
        } as const;
        info = { ...(place === leaf.place ? leaf : folder), children: [] };
        list.set(place, info);
        parent.children.push(info);
      }
      parent = info;
    }
  }
  return list;
}

const indexCache = new WeakMap<Manifest, PlaceIndex>();

/** Every place of a build, keyed by place and linked into a tree through `children`. It is cached for each manifest. */
export function getPlaceIndex(manifest: Manifest): PlaceIndex {
  const list =
    indexCache.get(manifest) ??
    buildPlaceIndex(manifest.site.title, [...pageLeaves(manifest.pages), ...otherLeaves(manifest)]);
  indexCache.set(manifest, list);
  return list;
}

/** The pages and files at or below a place. */
export function leavesUnder(info: PlaceInfo): PlaceInfo[] {
  return info.kind === 'page' || info.kind === 'file' ? [info] : info.children.flatMap(leavesUnder);
}
