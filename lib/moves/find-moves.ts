import type { Place } from '../access/place';
import type { Move as MoveRow, SeenPage } from '../db/generated/client';
import { groupBy } from '../group-by';
import { lastName } from '../places/place-list';
import { type Sighting, STATIC_FILE } from './sightings';

export type Move = Omit<MoveRow, 'id'>;

const slotOf = ({ version, place }: Sighting) => `${version} ${place}`;
const textAt = ({ place, fingerprint }: Sighting) => `${fingerprint} ${place}`;
const placesIn = (sightings: Sighting[]): Place[] => [...new Set(sightings.map(({ place }) => place))];

function bothWays(from: Sighting[], to: Sighting[], sameText: boolean): Move[] {
  if (from.length === 0 || to.length === 0) return [];
  return [
    { fromPlaces: placesIn(from), toPlaces: placesIn(to), sameText, backward: false },
    { fromPlaces: placesIn(to), toPlaces: placesIn(from), sameText, backward: true },
  ];
}

function isNamesake(a: Sighting, b: Sighting): boolean {
  const name = lastName(a.place);
  return a.title === b.title || (name === lastName(b.place) && !/^(index|readme)\.md$/i.test(name));
}

/**
 * Every way in which the pages of a new build may have come from those seen before. The same text is a sure sign.
 * Failing that, a new page may be any page that went in the same step, or a namesake that went earlier.
 */
export function findMoves(seen: SeenPage[], now: Sighting[]): Move[] {
  const before = seen.filter(({ present }) => present);
  const textsBefore = new Set(before.map(textAt));
  const textsNow = new Set(now.map(textAt));
  const twinsOf = groupBy(seen, ({ fingerprint }) => fingerprint);
  const explained = new Set<Sighting>();
  const moves: Move[] = [];

  const newTexts = now.filter((page) => !textsBefore.has(textAt(page)));
  for (const page of newTexts) {
    const twins = (twinsOf.get(page.fingerprint) ?? []).filter(({ place }) => place !== page.place);
    const vacated = twins.filter((twin) => !textsNow.has(textAt(twin)));
    const origins = vacated.length > 0 ? vacated : twins;
    moves.push(...bothWays(origins, [page], true));
    // Text that several pages share, such as an empty index, does not tell which of them this one was.
    if (origins.length === 1) for (const known of [page, ...vacated]) explained.add(known);
  }

  const slotsBefore = new Set(before.map(slotOf));
  const slotsNow = new Set(now.map(slotOf));
  const isRiddle = (page: Sighting) => !explained.has(page) && page.version !== STATIC_FILE;
  const arrived = newTexts.filter((page) => isRiddle(page) && !slotsBefore.has(slotOf(page)));
  const gone = seen.filter((page) => isRiddle(page) && !slotsNow.has(slotOf(page)));
  moves.push(
    ...bothWays(
      gone.filter(({ present }) => present),
      arrived,
      false,
    ),
  );
  for (const page of arrived) {
    const namesakes = gone.filter((old) => !old.present && old.place !== page.place && isNamesake(old, page));
    moves.push(...bothWays(namesakes, [page], false));
  }
  return moves;
}
