import type { Place } from '../../access/place';
import type { Move as MoveRow, SeenPage } from '../../db/generated/client';
import { placeBasename } from '../../model/place-leaves';
import { groupBy } from '../../util/group-by';
import { findFolderMoves, type PageMove } from './folder-moves';
import { type SnapshotEntry, STATIC_FILE_VERSION } from './snapshot';

export type Move = Omit<MoveRow, 'id'>;

const versionPlaceKey = ({ version, place }: SnapshotEntry) => `${version} ${place}`;
const fingerprintPlaceKey = ({ place, fingerprint }: SnapshotEntry) => `${fingerprint} ${place}`;
const versionTextKey = (entry: SnapshotEntry) => `${entry.version} ${fingerprintPlaceKey(entry)}`;
const uniquePlaces = (entries: SnapshotEntry[]): Place[] => [...new Set(entries.map(({ place }) => place))];

function bothDirections(from: Place[], to: Place[], sameText: boolean): Move[] {
  if (from.length === 0 || to.length === 0) return [];
  return [
    { fromPlaces: from, toPlaces: to, sameText, backward: false },
    { fromPlaces: to, toPlaces: from, sameText, backward: true },
  ];
}

function forwardAndBackwardMoves(from: SnapshotEntry[], to: SnapshotEntry[], sameText: boolean): Move[] {
  return bothDirections(uniquePlaces(from), uniquePlaces(to), sameText);
}

function hasSameTitleOrName(a: SnapshotEntry, b: SnapshotEntry): boolean {
  const name = placeBasename(a.place);
  return a.title === b.title || (name === placeBasename(b.place) && !/^(index|readme)\.md$/i.test(name));
}

/**
 * Finds every possible move from the pages seen before to those of a new build. Identical text is a certain match;
 * failing that, a new page may be any page that this build removed, or one removed earlier that has the same title or
 * file name.
 */
export function findMoves(seen: SeenPage[], now: SnapshotEntry[]): Move[] {
  const before = seen.filter(({ present }) => present);
  const textsBefore = new Set(before.map(fingerprintPlaceKey));
  const textsNow = new Set(now.map(versionTextKey));
  const byFingerprint = groupBy(seen, ({ fingerprint }) => fingerprint);
  const explained = new Set<SnapshotEntry>();
  const moves: Move[] = [];
  const sureMoves: PageMove[] = [];
  const bySource = new Map(before.map((page) => [page.source, page]));

  const newTexts = now.filter((page) => !textsBefore.has(fingerprintPlaceKey(page)));
  for (const page of newTexts) {
    // A file that stays where it is changes its place when a numbered sibling comes or goes.
    const sameFile = bySource.get(page.source);
    if (sameFile && sameFile.place !== page.place) {
      moves.push(...forwardAndBackwardMoves([sameFile], [page], true));
      sureMoves.push({ from: sameFile, to: page });
      explained.add(page).add(sameFile);
      continue;
    }
    const duplicates = (byFingerprint.get(page.fingerprint) ?? []).filter(({ place }) => place !== page.place);
    const vacated = duplicates.filter((duplicate) => !textsNow.has(versionTextKey(duplicate)));
    const origins = vacated.length > 0 ? vacated : duplicates;
    moves.push(...forwardAndBackwardMoves(origins, [page], true));
    const justLeft = vacated.filter(({ present }) => present);
    // Text that several pages share, such as an empty index, does not tell which of them this one was.
    const isSure = uniquePlaces(justLeft.length > 0 ? justLeft : origins).length === 1;
    if (isSure) for (const known of [page, ...vacated]) explained.add(known);
    const left = justLeft.length === 0 ? vacated : isSure ? justLeft : [];
    sureMoves.push(...left.map((from) => ({ from, to: page })));
  }

  const slotsBefore = new Set(before.map(versionPlaceKey));
  const slotsNow = new Set(now.map(versionPlaceKey));
  const isUnmatchedPage = (page: SnapshotEntry) => !explained.has(page) && page.version !== STATIC_FILE_VERSION;
  const arrived = newTexts.filter((page) => isUnmatchedPage(page) && !slotsBefore.has(versionPlaceKey(page)));
  const gone = seen.filter((page) => isUnmatchedPage(page) && !slotsNow.has(versionPlaceKey(page)));
  moves.push(
    ...forwardAndBackwardMoves(
      gone.filter(({ present }) => present),
      arrived,
      false,
    ),
  );
  for (const page of arrived) {
    const namesakes = gone.filter((old) => !old.present && old.place !== page.place && hasSameTitleOrName(old, page));
    moves.push(...forwardAndBackwardMoves(namesakes, [page], false));
  }
  const folders = findFolderMoves(before, now, {
    moves: sureMoves,
    gone: gone.filter(({ present }) => present),
    arrived,
  });
  return [
    ...moves,
    ...folders.sure.flatMap(({ from, to }) => bothDirections([from], [to], true)),
    ...bothDirections(folders.unsure.from, folders.unsure.to, false),
  ];
}
