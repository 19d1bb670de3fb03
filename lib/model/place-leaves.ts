import type { Place } from '../access/place';
import type { AccessTarget } from '../access/policy';
import type { Manifest, StoredPage } from './manifest';

/** A page, a static file or a plugin's data. */
export interface PlaceLeaf {
  place: Place;
  kind: 'page' | 'file';
  title: string;
  url?: string;
  /** The target to check access with, which has the `public` marks of the current version's files. */
  target: AccessTarget;
  /** Its place with the number prefixes that it has in the current version. */
  path: Place;
  /** A hash of a page's text or a file's content. */
  fingerprint?: string;
  /** Set for a static file that follows the pages that use it. Its own rules can only narrow that. */
  isUsed?: boolean;
}

export function placeBasename(place: Place): string {
  return place.slice(place.lastIndexOf('/') + 1);
}

/** The current version's pages come first, since the first leaf of a place is the one that describes it. */
export function pageLeaves(pages: StoredPage[]): PlaceLeaf[] {
  const isCurrent = ({ doc }: StoredPage) => !doc || doc.version === 'current';
  return [...pages.filter(isCurrent), ...pages.filter((page) => !isCurrent(page))].map(
    ({ place, path = place, opened, title, url, fingerprint }) => ({
      place,
      path,
      kind: 'page',
      title,
      url,
      fingerprint,
      target: { place, opened },
    }),
  );
}

/** List a new kind of content here to add it to the tree, the commands and the checks. */
export function otherLeaves({ files, localeSites }: Pick<Manifest, 'files' | 'localeSites'>): PlaceLeaf[] {
  const fileAt = (place: Place, title: string): PlaceLeaf => ({
    place,
    path: place,
    kind: 'file',
    title,
    target: { place },
  });
  return [
    ...Object.entries(files).flatMap(([url, { place, readers, blob }]) =>
      place && readers !== 'open'
        ? [{ ...fileAt(place, placeBasename(place)), url, fingerprint: blob, isUsed: readers !== 'place' }]
        : [],
    ),
    // Plugin data comes last, so that a plugin that also has routes is listed as their folder and not as a file.
    ...localeSites
      .flatMap(({ globalData }) => globalData)
      .filter(({ routes }) => routes.length === 0)
      .sort((a, b) => b.place.length - a.place.length)
      .map(({ place, name }) => fileAt(place, `Data of ${name}`)),
  ];
}
