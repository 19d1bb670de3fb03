import { isDeepStrictEqual } from 'node:util';
import { isWithin, type Place, placeChain, SITE_PLACE } from '../access/place';
import { type FileRestriction, type PlacedRule, type Policy, withRules } from '../access/policy';
import { describeRule, type Rule } from '../access/rule';
import { type Database, db } from '../db/client';
import { pageTableOf, versionLabel } from '../model/catalog';
import type { Manifest, StoredPage } from '../model/manifest';
import { getPlaceLookup, getPlaceNames } from '../model/place-lookup';
import { coverNamesakes } from '../model/place-names';
import { groupBy } from '../util/group-by';
import { sha256Hex } from '../util/secrets';
import type { Move } from './moves/find-moves';

// A host may keep every deployment online, and a rollback serves an old one again. Its files lack the rules that were
// written since, so each production build records its rules and older builds obey them too.

/** The rules in one build's files. */
type BuildRules = {
  isPublic: boolean;
  adminsMayPublish: boolean;
  /** The rules of the config's fields, by name. */
  fields: Record<string, Rule>;
  restrictions: { [Key in keyof FileRestriction]: FileRestriction[Key] }[];
  /** The places that are marked `public`, by version. */
  marks: Record<string, Place[]>;
};

/** A rule that this build has only because a later one does. `rule` is missing where `public` was withdrawn. */
export interface LaterRule {
  key: string;
  place: Place;
  file: string;
  rule?: Rule;
  /** Set where the rule is that of a field. */
  field?: string;
  builtAt: Date;
}

/** These stand in for the file of a `public` mark, where the config made the opening. */
const SITE_DEFAULT = 'access.default';
const ADMINS_MAY_PUBLISH = 'access.adminsMayPublish';

function rulesOf(manifest: Manifest): BuildRules {
  const { site, restrictions } = manifest;
  return {
    isPublic: site.access.default === 'public',
    adminsMayPublish: site.access.adminsMayPublish,
    fields: Object.fromEntries(
      Object.entries(site.fields ?? {}).flatMap(([name, { access }]) =>
        access && access.kind !== 'public' ? [[name, access]] : [],
      ),
    ),
    restrictions,
    marks: pageTableOf(manifest).catalog.publicMarks,
  };
}

export async function recordBuildRules(manifest: Manifest): Promise<void> {
  const rules = rulesOf(manifest);
  const [hash, builtAt] = [sha256Hex(JSON.stringify(rules)), new Date(manifest.builtAt)];
  // Any write makes every server reload its rules, so nothing is written for a build that is known.
  if (await db().buildRules.count({ where: { hash, builtAt: { gte: builtAt } } })) return;
  await db().buildRules.createMany({ data: { hash, builtAt, rules }, skipDuplicates: true });
  await db().buildRules.updateMany({ where: { hash, builtAt: { lt: builtAt } }, data: { builtAt } });
}

/** The restrictions of the newest production build between two times. */
export async function restrictionsBuiltBetween(database: Database, gt: Date, lt: Date): Promise<FileRestriction[]> {
  const build = await database.buildRules.findFirst({ where: { builtAt: { gt, lt } }, orderBy: { builtAt: 'desc' } });
  return build ? (build.rules as BuildRules).restrictions : [];
}

type Difference = Omit<LaterRule, 'key' | 'builtAt'>;

/** For each place of this build, the places outside it that its text has gone to, over any number of moves. */
function laterPlaces(manifest: Manifest, moves: Move[]): Map<Place, Place[]> {
  const places = getPlaceLookup(manifest);
  const steps = groupBy(
    moves.filter(({ backward }) => backward).flatMap((move) => move.toPlaces.map((old) => ({ old, move }))),
    ({ old }) => old,
  );
  const follow = (start: Place): Place[] => {
    const reached = new Set([start]);
    for (const place of reached)
      for (const { move } of steps.get(place) ?? [])
        for (const next of move.fromPlaces) if (!places.has(next)) reached.add(next);
    return [...reached].slice(1);
  };
  return new Map([...steps.keys()].filter((old) => places.has(old)).map((old) => [old, follow(old)]));
}

function addedRestrictions(manifest: Manifest, later: BuildRules, movedTo: Map<Place, Place[]>): Difference[] {
  const own = new Set(manifest.restrictions.map(({ place, rule }) => `${describeRule(rule)}\0${place}`));
  const isOwn = ({ place, rule }: FileRestriction) => own.has(`${describeRule(rule)}\0${place}`);
  const byPlace = groupBy(later.restrictions, ({ place }) => place);
  const followed = [...movedTo].flatMap(([place, destinations]) =>
    [...new Set(destinations.flatMap(placeChain))]
      .flatMap((above) => (isWithin(place, above) ? [] : (byPlace.get(above) ?? [])))
      .filter((restriction) => !placeChain(place).some((above) => isOwn({ ...restriction, place: above })))
      .map((restriction) => ({ ...restriction, place })),
  );
  // A folder that holds only partials or data files is missing from the place index.
  const borrowed = new Set(Object.values(manifest.borrowed).flatMap(placeChain));
  return [...coverNamesakes(getPlaceNames(manifest), later.restrictions), ...followed].filter(
    (added) => (getPlaceLookup(manifest).has(added.place) || borrowed.has(added.place)) && !isOwn(added),
  );
}

/** Tells whether a later build has a `public` mark over a place, or over where it has gone, in a page's version. */
function markedIn(later: BuildRules): (page: StoredPage, places: Place[]) => boolean {
  const marks = new Map(Object.entries(later.marks).map(([version, places]) => [version, new Set(places)]));
  return (page, places) =>
    later.isPublic || places.flatMap(placeChain).some((above) => marks.get(versionLabel(page))?.has(above));
}

function withdrawnMarks({ pages }: Manifest, later: BuildRules, movedTo: Map<Place, Place[]>): Difference[] {
  const isMarked = markedIn(later);
  return pages.flatMap((page) =>
    (page.opened ?? []).filter(({ place }) => !isMarked(page, [place, ...(movedTo.get(place) ?? [])])),
  );
}

/** A page that has left a public folder is closed by itself, since the folder's mark still stands. */
function pagesNoLongerPublic({ pages }: Manifest, newest: BuildRules, movedTo: Map<Place, Place[]>): Difference[] {
  const isMarked = markedIn(newest);
  return pages.flatMap((page) => {
    const destinations = movedTo.get(page.place) ?? [];
    const mark = page.opened?.find(({ place }) => place !== page.place && isMarked(page, [place]));
    const hasLeft = mark && destinations.length > 0 && !isMarked(page, destinations);
    return hasLeft ? { place: page.place, file: mark.file, rule: { kind: 'members' } as const } : [];
  });
}

function configChanges({ site }: Manifest, later: BuildRules): Difference[] {
  const withdrawn = [
    ...(site.access.default === 'public' && !later.isPublic ? [SITE_DEFAULT] : []),
    ...(site.access.adminsMayPublish && !later.adminsMayPublish ? [ADMINS_MAY_PUBLISH] : []),
  ];
  const fields = Object.entries(later.fields).filter(
    ([name, rule]) => !isDeepStrictEqual(site.fields?.[name]?.access, rule),
  );
  return [
    ...withdrawn.map((file) => ({ place: SITE_PLACE, file })),
    ...fields.map(([field, rule]) => ({ place: SITE_PLACE, file: `fields.${field}`, field, rule })),
  ];
}

/** What later production builds have restricted or no longer mark `public`, less what an admin has lifted. */
export async function readLaterRules(database: Database, manifest: Manifest, moves: Move[]): Promise<LaterRule[]> {
  const ownTime = new Date(manifest.builtAt);
  const builds = await database.buildRules.findMany({
    where: { builtAt: { gt: ownTime } },
    orderBy: { builtAt: 'asc' },
  });
  if (builds.length === 0) return [];
  const lifted = new Map(
    (await database.liftedRule.findMany({ where: { builtAt: ownTime } })).map(({ key, upTo }) => [key, upTo]),
  );
  // A guess may only narrow, so a `public` mark follows only a certain move.
  const [mayBeAt, movedTo] = [
    laterPlaces(manifest, moves),
    laterPlaces(
      manifest,
      moves.filter(({ sameText }) => sameText),
    ),
  ];
  const found = new Map<string, LaterRule>();
  for (const build of builds) {
    const { builtAt } = build;
    const later = build.rules as BuildRules;
    for (const { place, file, rule, field } of [
      ...addedRestrictions(manifest, later, mayBeAt),
      ...withdrawnMarks(manifest, later, movedTo),
      ...(build === builds.at(-1) ? pagesNoLongerPublic(manifest, later, mayBeAt) : []),
      ...configChanges(manifest, later),
    ]) {
      const key = sha256Hex(JSON.stringify([place, field, rule ? describeRule(rule) : file])).slice(0, 24);
      if (builtAt > (lifted.get(key) ?? ownTime)) found.set(key, { key, place, file, rule, field, builtAt });
    }
  }
  return [...found.values()];
}

/** Whether a `public` rule in the database counts. */
export function mayAdminsPublish({ site }: Manifest, later: LaterRule[]): boolean {
  return site.access.adminsMayPublish && !later.some(({ file }) => file === ADMINS_MAY_PUBLISH);
}

export function withLaterRules(policy: Policy, later: LaterRule[]): Policy {
  if (later.length === 0) return policy;
  const withdrawn = new Set(later.filter(({ rule }) => !rule).map(({ file }) => file));
  const added = later.flatMap(({ place, rule, file, field }): PlacedRule[] =>
    rule && !field ? [{ place, rule, origin: { from: 'later-build', file } }] : [],
  );
  const siteDefault = withdrawn.has(SITE_DEFAULT) ? 'members' : policy.siteDefault;
  return { ...withRules(policy, added), withdrawn, siteDefault };
}
