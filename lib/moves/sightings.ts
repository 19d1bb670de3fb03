import { chainTo, type Place } from '../access/place';
import { hashOf } from '../auth/secrets';
import type { SeenFile, SeenPage } from '../db/generated/client';
import { lastName } from '../places/place-list';
import type { Manifest } from '../store/manifest';

export type Sighting = Omit<SeenPage, 'present'>;

type Content = Pick<Manifest, 'pages' | 'files' | 'restrictions'>;

export const STATIC_FILE = 'static file';

/** What a build holds that a database rule can cover: its pages, and the static files that follow their own place. */
export function sightingsIn({ pages, files }: Content): Sighting[] {
  const all = [
    ...pages.map(({ source, place, title, fingerprint, doc }) => ({
      source,
      place,
      title,
      fingerprint,
      version: doc?.version ?? '',
    })),
    ...Object.values(files).flatMap(({ place, readers, blob }) =>
      place && readers === 'place'
        ? [{ source: place, place, title: lastName(place), fingerprint: blob, version: STATIC_FILE }]
        : [],
    ),
  ];
  return [...new Map(all.map((sighting) => [sighting.source, sighting])).values()];
}

/** The static files that pages use, each with those of its users that only the database could restrict. */
export function usedFilesIn({ pages, files, restrictions }: Content): SeenFile[] {
  const placeOf = new Map(pages.map(({ source, place }) => [source, place]));
  const restricted = new Set(restrictions.map(({ place }) => place));
  const isOpen = (place: Place) => !chainTo(place).some((above) => restricted.has(above));

  const used = new Map<Place, SeenFile>();
  for (const { place, blob, readers } of Object.values(files)) {
    if (!place || typeof readers === 'string') continue;
    const users = readers.flatMap(({ page, gates }) => (gates?.length ? [] : (placeOf.get(page) ?? [])));
    used.set(place, { place, blob, pages: [...new Set(users.filter(isOpen))].sort() });
  }
  return [...used.values()];
}

/** The name under which the database remembers that it has seen this content. */
export function sightingsHash(content: Content): string {
  return hashOf(JSON.stringify([sightingsIn(content), usedFilesIn(content)]));
}
