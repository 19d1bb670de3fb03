import { decide } from '../../access/decide';
import { chainTo } from '../../access/place';
import type { Policy, Target } from '../../access/policy';
import { type Reader, VISITOR } from '../../access/reader';
import { leavesUnder, type PlaceInfo } from '../../places/place-list';
import { listOf, type PreviewList } from '../outcome';
import type { KnownReader } from '../people/everyone';

export interface Situation {
  policy: Policy;
  people: KnownReader[];
}

const STRANGERS: KnownReader[] = [
  { email: 'Signed-out visitors', reader: VISITOR },
  { email: 'New members with no role', reader: { standing: 'member', roles: [] } },
];

/** One page for each way in which pages under a place can be decided. */
function distinctTargets(info: PlaceInfo, policies: Policy[]): Target[] {
  const matters = (place: string) => policies.some(({ rules, grants }) => rules.has(place) || grants.has(place));
  const keyOf = ({ place, opened }: Target) =>
    JSON.stringify([chainTo(place).filter(matters), opened?.map((mark) => mark.place)]);
  return [...new Map(leavesUnder(info).map(({ target }) => [keyOf(target), target])).values()];
}

/** Who can read something at a place that they could not before, and who no longer can. */
export function impactOn(info: PlaceInfo, before: Situation, after: Situation): PreviewList[] {
  const targets = distinctTargets(info, [before.policy, after.policy]);
  // A change at a folder reaches its pages only through its own answer, or by overruling a `public` below it.
  const below = `${info.place}/below`;
  const probes =
    targets.length === 1
      ? []
      : [info.target, { place: info.place }, { place: below, opened: [{ place: below, file: '' }] }];
  const was = new Map([...STRANGERS, ...before.people].map(({ email, reader }) => [email, reader]));
  const gains: string[] = [];
  const losses: string[] = [];

  const byAddress = after.people.toSorted((a, b) => (a.email < b.email ? -1 : 1));
  for (const { email, reader } of [...STRANGERS, ...byAddress]) {
    const old: Reader = was.get(email) ?? VISITOR;
    const shift = (target: Target) =>
      Number(decide(after.policy, reader, target).allowed) - Number(decide(before.policy, old, target).allowed);
    const shifts = (probes.length > 0 ? probes : targets).map(shift);
    if (shifts.includes(1) && targets.some((target) => shift(target) > 0)) gains.push(email);
    if (shifts.includes(-1) && targets.some((target) => shift(target) < 0)) losses.push(email);
  }
  return [...listOf('Gain access', 'good', gains), ...listOf('Lose access', 'bad', losses)];
}
