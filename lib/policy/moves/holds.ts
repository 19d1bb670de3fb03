import type { Place } from '../../access/place';
import { bareName, parentPlace, placeChain } from '../../access/place';
import type { PlacedRule, Policy } from '../../access/policy';
import { withRules } from '../../access/policy';
import type { Rule } from '../../access/rule';
import { describeRule, ruleFromRow } from '../../access/rule';
import type { SeenFile } from '../../db/generated/client';
import { pageTableOf } from '../../model/catalog';
import type { Manifest } from '../../model/manifest';
import { getPlaceLookup, getPlaceNames, type PlaceLookup } from '../../model/place-lookup';
import { coverNamesakes } from '../../model/place-names';
import { groupBy } from '../../util/group-by';
import type { Move } from './find-moves';
import { databaseRestrictionsOn, findLostRules } from './lost-rules';
import type { BuildChanges } from './record-build';

export interface Hold {
  place: Place;
  /**
   * `moved` has the same text as a restricted page or folder, `unsure` may be one, `unused` is a static file that only
   * restricted pages used and that none uses now, and `deleted` is what old versions have of a deleted restricted page.
   */
  why: 'moved' | 'unsure' | 'unused' | 'deleted';
  from: Place[];
  /** For `deleted`: the rules that the deleted files had. */
  rules?: Rule[];
}

/**
 * The moves that apply to a build. A backward move counts only for newer places that the build lacks, as after a
 * rollback.
 */
function applicableMoves(places: PlaceLookup, moves: Move[]): Move[] {
  return moves.map((move) =>
    move.backward ? { ...move, fromPlaces: move.fromPlaces.filter((place) => !places.has(place)) } : move,
  );
}

/**
 * Every place that a page may have come from, over any number of moves, and whether all the moves on the way are
 * certain.
 */
function traceOrigins(place: Place, into: Map<Place, { move: Move }[]>): Map<Place, boolean> {
  const origins = new Map([[place, true]]);
  const followed = new Set<Move>();
  for (const [later, sure] of origins) {
    // A page that was added to a held folder has no move of its own, but would have been under the old folder's rules.
    for (const folder of later === place ? [] : placeChain(parentPlace(later)))
      for (const { move } of into.get(folder) ?? [])
        for (const from of move.fromPlaces) if (!origins.has(from)) origins.set(from, sure && move.sameText);
    for (const { move } of into.get(later) ?? []) {
      if (followed.has(move)) continue;
      followed.add(move);
      for (const from of move.fromPlaces) if (!origins.has(from)) origins.set(from, sure && move.sameText);
    }
  }
  origins.delete(place);
  return origins;
}

function pageHolds(places: PlaceLookup, policy: Policy, moves: Move[]): Hold[] {
  const steps = applicableMoves(places, moves).flatMap((move) => move.toPlaces.map((to) => ({ to, move })));
  const into = groupBy(steps, ({ to }) => to);
  return [...into.keys()].flatMap((place): Hold[] => {
    if (!places.has(place)) return [];
    const exposed = [...traceOrigins(place, into)].filter(
      ([from]) => findLostRules(policy, from, place, places).length > 0,
    );
    if (exposed.length === 0) return [];
    return [
      { place, why: exposed.every(([, sure]) => sure) ? 'moved' : 'unsure', from: exposed.map(([from]) => from) },
    ];
  });
}

function fileHolds(manifest: Manifest, policy: Policy, seenFiles: SeenFile[]): Hold[] {
  const byPlace = groupBy(seenFiles, ({ place }) => place);
  const byBlob = groupBy(seenFiles, ({ blob }) => blob);
  return pageTableOf(manifest).catalog.unusedFiles.flatMap(({ place, blob }): Hold[] => {
    const restricted = [...(byPlace.get(place) ?? []), ...(byBlob.get(blob) ?? [])].find(({ pages }) =>
      pages.every((page) => databaseRestrictionsOn(policy, page).length > 0),
    );
    return restricted ? [{ place, why: 'unused', from: restricted.pages }] : [];
  });
}

function deletedRuleHolds(manifest: Manifest, policy: Policy, keptRules: BuildChanges['keptRules']): Hold[] {
  if (keptRules.length === 0) return [];
  const missing = coverNamesakes(getPlaceNames(manifest), keptRules)
    .map((row) => ({ ...row, rule: ruleFromRow(row) }))
    .filter(({ place, rule }) => getPlaceLookup(manifest).has(place) && !isWrittenAbove(policy, place, rule));
  return [...groupBy(missing, ({ place }) => place)].map(([place, rows]) => ({
    place,
    why: 'deleted',
    from: [...new Set(rows.map(({ file }) => file))],
    rules: rows.map(({ rule }) => rule),
  }));
}

function isWrittenAbove({ rules }: Policy, place: Place, rule: Rule): boolean {
  return placeChain(place)
    .flatMap((above) => rules.get(above) ?? [])
    .some((other) => other.origin.from === 'file' && describeRule(other.rule) === describeRule(rule));
}

/** What this build would show to more readers than the database's rules allowed before a move. */
export function findHolds(
  manifest: Manifest,
  policy: Policy,
  history: BuildChanges & { seenFiles: SeenFile[] },
): Hold[] {
  const holds = [
    ...(history.moves.length > 0 ? pageHolds(getPlaceLookup(manifest), policy, history.moves) : []),
    ...fileHolds(manifest, policy, history.seenFiles),
  ];
  return [
    ...new Map(holds.map((hold) => [hold.place, hold])).values(),
    ...deletedRuleHolds(manifest, policy, history.keptRules),
  ];
}

const ADMINS_ONLY: Rule = { kind: 'roles', roles: [] };

/** Whether only numbers changed. The origins of a page may also name the folders that it was in. */
function isRenumbering({ place, why, from }: Hold): boolean {
  return (
    why === 'moved' &&
    from.every((old) => placeChain(bareName(place)).includes(bareName(old))) &&
    from.some((old) => bareName(old) === bareName(place))
  );
}

/**
 * Adds holds to a policy. What certainly moved, or lost its rule with a deleted file, keeps its old restrictions, and any
 * other held place is for admins only. Grants on a held place are dropped, unless it is still the file that they were for.
 */
export function withHolds(policy: Policy, holds: Hold[]): Policy {
  const oldRules = (from: Place[]) =>
    new Set(from.flatMap((origin) => databaseRestrictionsOn(policy, origin)).map(({ rule }) => rule));
  const renumbered = new Map(holds.filter(isRenumbering).map(({ place, from }) => [place, oldRules(from)]));
  const grants = new Map(policy.grants);
  const added = holds.flatMap((hold) => {
    const { place, why, from, rules } = hold;
    if (why !== 'deleted' && !isRenumbering(hold)) grants.delete(place);
    // A renumbered folder's rule is not repeated on its own pages, where it would shut out the folder's grants.
    const isKeptAbove = (rule: Rule) =>
      isRenumbering(hold) && placeChain(parentPlace(place)).some((above) => renumbered.get(above)?.has(rule));
    const kept = rules ?? (why === 'moved' ? [...oldRules(from)].filter((rule) => !isKeptAbove(rule)) : [ADMINS_ONLY]);
    return kept.map((rule): PlacedRule => ({ place, rule, origin: { from: 'hold' } }));
  });
  return { ...withRules(policy, added), grants };
}
