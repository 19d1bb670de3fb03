import { isInRestrictedBlock } from '../../access/block';
import { bareSegment, type Place, pagePath, placeChain } from '../../access/place';
import type { SeenFile, SeenPage } from '../../db/generated/client';
import type { Manifest } from '../../model/manifest';
import { placeBasename } from '../../model/place-leaves';
import { sha256Hex } from '../../util/secrets';

export type SnapshotEntry = Omit<SeenPage, 'present'>;

type Content = Pick<Manifest, 'pages' | 'files' | 'restrictions'>;

export const STATIC_FILE_VERSION = 'static file';

/** A page's place with the numbers that its file had. */
export function seenPath({ source, place }: Pick<SeenPage, 'source' | 'place'>): Place {
  const inSource = pagePath(source).split('/');
  return place
    .split('/')
    .map((segment, at, all) => {
      const numbered = inSource.at(at - all.length) ?? '';
      return bareSegment(numbered) === segment ? numbered : segment;
    })
    .join('/');
}

/**
 * Everything in a build that a database rule can cover: its pages and its static files.
 */
export function snapshotEntries({ pages, files }: Content): SnapshotEntry[] {
  const all = [
    ...pages.map(({ source, place, title, fingerprint, doc }) => ({
      source,
      place,
      title,
      fingerprint,
      version: doc?.version ?? '',
    })),
    ...Object.values(files).flatMap(({ place, readers, blob }) =>
      place && readers !== 'open'
        ? [{ source: place, place, title: placeBasename(place), fingerprint: blob, version: STATIC_FILE_VERSION }]
        : [],
    ),
  ];
  return [...new Map(all.map((entry) => [entry.source, entry])).values()];
}

/**
 * The static files that pages use. Each lists only the pages that use it outside any block and have no restriction
 * written in a file, since only the database can restrict those.
 */
export function usedStaticFiles({ pages, files, restrictions }: Content): SeenFile[] {
  const placeOf = new Map(pages.map(({ source, place }) => [source, place]));
  const restricted = new Set(restrictions.map(({ place }) => place));
  const isOpen = (place: Place) => !placeChain(place).some((above) => restricted.has(above));

  const used = new Map<Place, SeenFile>();
  for (const { place, blob, readers } of Object.values(files)) {
    if (!place || typeof readers === 'string') continue;
    const users = readers.flatMap(({ page, conditions }) =>
      isInRestrictedBlock(conditions) ? [] : (placeOf.get(page) ?? []),
    );
    used.set(place, { place, blob, pages: [...new Set(users.filter(isOpen))].sort() });
  }
  return [...used.values()];
}

/** The hash by which the database recognises a build that it has already recorded. */
export function snapshotHash(content: Content): string {
  return sha256Hex(JSON.stringify([snapshotEntries(content), usedStaticFiles(content), content.restrictions]));
}
