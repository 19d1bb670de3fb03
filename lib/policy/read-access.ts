import { bareName, type Place } from '../access/place';
import { createPolicy, type Grant, type Grantee, type Policy } from '../access/policy';
import { ruleFromRow } from '../access/rule';
import type { Database } from '../db/client';
import type { Grant as GrantRow, SeenFile } from '../db/generated/client';
import { pageTableOf } from '../model/catalog';
import type { Manifest } from '../model/manifest';
import { getPlaceLookup, getPlaceNames } from '../model/place-lookup';
import { indexPlaceNames, type PlaceNames, placesMeantBy } from '../model/place-names';
import { type LaterRule, mayAdminsPublish, readLaterRules, withLaterRules } from './later-builds';
import type { Move } from './moves/find-moves';
import { findHolds, type Hold, withHolds } from './moves/holds';
import { type BuildChanges, NO_CHANGES } from './moves/record-build';
import { seenPath } from './moves/snapshot';
import { isSuspended, locateOpening } from './openings/source';

export interface AccessState {
  policy: Policy;
  /** The policy as it would be if nothing were held. */
  policyWithoutHolds: Policy;
  holds: Hold[];
  moves: Move[];
  laterRules: LaterRule[];
  /** When the first of its grants expires, in milliseconds since the epoch. */
  validUntil: number;
}

function granteeFromRow({ personId, roleName, linkId }: GrantRow): Grantee {
  if (personId) return { kind: 'person', id: personId };
  return roleName ? { kind: 'role', role: roleName } : { kind: 'link', id: linkId ?? '' };
}

function grantFromRow(row: GrantRow): Grant {
  const { id, place, until, manages, mayInvite, mayShare, managedPlace } = row;
  return {
    id,
    place,
    grantee: granteeFromRow(row),
    until: until ?? undefined,
    ...(manages && { manages: { mayInvite, mayShare } }),
    ...(managedPlace !== null && { managedPlace }),
  };
}

/** A filter for memberships and grants whose end date has not passed. */
export function notExpired() {
  return { OR: [{ until: null }, { until: { gt: new Date() } }] };
}

/** Puts each opening at the place of its own file. A suspended one is left out, and one whose file is gone stays as it is. */
function atCurrentPlaces<Row extends { place: Place; source: unknown }>(manifest: Manifest, rows: Row[]): Row[] {
  return rows.flatMap((row) => {
    const info = locateOpening(manifest, row);
    return info ? { ...row, place: info.place } : isSuspended(manifest, row) ? [] : row;
  });
}

/** The places that pages have moved away from, with the numbers that their files had. */
async function readOldNames(
  database: Database,
  manifest: Manifest,
  moves: Move[],
  names: Place[],
): Promise<PlaceNames> {
  const origins = names.length > 0 ? moves.flatMap(({ fromPlaces }) => fromPlaces) : [];
  const gone = new Set(origins.filter((place) => !getPlaceLookup(manifest).has(place)));
  const needsNumbers = gone.size > 0 && names.some((name) => bareName(name) !== name);
  // A preview's own moves are not recorded, so its pages may still count as present.
  const seen = needsNumbers ? await database.seenPage.findMany({ select: { source: true, place: true } }) : [];
  return indexPlaceNames([
    ...[...gone].map((place) => ({ place })),
    ...seen.filter(({ place }) => gone.has(place)).map((page) => ({ place: page.place, path: seenPath(page) })),
  ]);
}

/** A restriction also covers the numbered places that pages have moved away from, so that those pages are held. */
function coverOldAndNewNames<Row extends { place: Place }>(
  manifest: Manifest,
  oldNames: PlaceNames,
  rows: Row[],
): Row[] {
  return rows.flatMap((row) => {
    const places = [
      row.place,
      ...placesMeantBy(getPlaceNames(manifest), row.place),
      ...placesMeantBy(oldNames, row.place),
    ];
    return [...new Set(places)].map((place) => ({ ...row, place }));
  });
}

/** What is known of the static files that this build's pages do not use, by name or by content. */
async function readSeenFiles(database: Database, manifest: Manifest): Promise<SeenFile[]> {
  const unused = pageTableOf(manifest).catalog.unusedFiles;
  return database.$queryRaw`
    SELECT place, blob, pages FROM "SeenFile"
    WHERE place = ANY(${unused.map(({ place }) => place)}::text[]) OR blob = ANY(${unused.map(({ blob }) => blob)}::text[])`;
}

/** Joins the rules in a build's files with those in the database. An admin's `public` counts only if the config allows. */
export async function readAccess(
  database: Database,
  manifest: Manifest,
  unrecorded: BuildChanges = NO_CHANGES,
): Promise<AccessState> {
  const grants = await database.grant.findMany({ where: notExpired(), orderBy: { createdAt: 'asc' } });
  const moves = [...(await database.move.findMany()), ...unrecorded.moves];
  const keptRules = [...(await database.keptRule.findMany()), ...unrecorded.keptRules];
  const seenFiles = await readSeenFiles(database, manifest);
  const laterRules = await readLaterRules(database, manifest, moves);
  const rules = await database.rule.findMany({
    where: mayAdminsPublish(manifest, laterRules) ? {} : { kind: { not: 'public' } },
  });

  const restrictions = rules.filter(({ kind }) => kind !== 'public').map((row) => ({ ...row, name: row.place }));
  const oldNames = await readOldNames(
    database,
    manifest,
    moves,
    restrictions.map(({ name }) => name),
  );
  const databaseRules = [
    ...coverOldAndNewNames(manifest, oldNames, restrictions),
    ...atCurrentPlaces(
      manifest,
      rules.filter(({ kind }) => kind === 'public'),
    ),
  ].map((row) => ({ ...row, rule: ruleFromRow(row) }));
  const ownPolicy = createPolicy({
    siteDefault: manifest.site.access.default,
    fileRestrictions: manifest.restrictions,
    databaseRules,
    grants: atCurrentPlaces(manifest, grants).map(grantFromRow),
  });
  const policyWithoutHolds = withLaterRules(ownPolicy, laterRules);
  const holds = findHolds(manifest, ownPolicy, { moves, keptRules, seenFiles });
  const validUntil = grants.reduce((first, { until }) => Math.min(first, until?.getTime() ?? first), Infinity);
  return { policy: withHolds(policyWithoutHolds, holds), policyWithoutHolds, holds, moves, laterRules, validUntil };
}
