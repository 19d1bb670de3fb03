import type { FileRestriction } from '../../access/policy';
import { type Database, db } from '../../db/client';
import type { SeenFile, SeenPage } from '../../db/generated/client';
import { type KeptRule, Prisma } from '../../db/generated/client';
import { withWriteLock } from '../../db/lock';
import { pageTableOf } from '../../model/catalog';
import type { Manifest } from '../../model/manifest';
import { isPreview } from '../../settings/deployment';
import { restrictionsBuiltBetween } from '../later-builds';
import { refreshOpenings } from '../openings/refresh';
import { findDeletedRules } from './deleted-rules';
import { findMoves, type Move } from './find-moves';
import { type SnapshotEntry, snapshotEntries, snapshotHash, usedStaticFiles } from './snapshot';

/** What a build changed that can cause a hold. */
export interface BuildChanges {
  moves: Move[];
  keptRules: Omit<KeptRule, 'id'>[];
}

export const NO_CHANGES: BuildChanges = { moves: [], keptRules: [] };

/** Postgres takes neither a NUL nor half a surrogate pair, and a title may have either. */
function sanitizeForPostgres(text: string): string {
  return text.toWellFormed().replaceAll('\0', '');
}

async function recordPages(database: Database, seen: SeenPage[], now: SnapshotEntry[]): Promise<void> {
  const keyOf = ({ source, place, version, title, fingerprint }: SnapshotEntry) =>
    JSON.stringify([source, place, version, title, fingerprint]);
  const before = seen.filter(({ present }) => present);
  const unchanged = new Set(before.map(keyOf));
  const changed = now.filter((page) => !unchanged.has(keyOf(page)));
  const sources = new Set(now.map(({ source }) => source));
  const gone = before.map(({ source }) => source).filter((source) => !sources.has(source));

  // For a site of 20,000 pages `createMany` takes seconds, while the first reader waits.
  const rows = JSON.stringify(changed, (_, value) => (typeof value === 'string' ? sanitizeForPostgres(value) : value));
  await database.$executeRaw`
    INSERT INTO "SeenPage" (source, place, version, title, fingerprint, present)
    SELECT source, place, version, title, fingerprint, true FROM json_populate_recordset(NULL::"SeenPage", ${rows}::json)
    ON CONFLICT (source) DO UPDATE SET place = excluded.place, version = excluded.version, title = excluded.title,
      fingerprint = excluded.fingerprint, present = true`;
  await database.$executeRaw`UPDATE "SeenPage" SET present = false WHERE source = ANY(${gone}::text[])`;
}

async function recordFiles(database: Database, files: SeenFile[]): Promise<void> {
  const keyOf = ({ place, blob, pages }: SeenFile) => JSON.stringify([place, blob, pages]);
  const unchanged = new Set((await database.seenFile.findMany()).map(keyOf));
  const changed = files.filter((file) => !unchanged.has(keyOf(file)));
  if (changed.length === 0) return;
  await database.seenFile.deleteMany({ where: { place: { in: changed.map(({ place }) => place) } } });
  await database.seenFile.createMany({ data: changed });
}

/** Compares a build with the one that was compared last. */
async function compareWithLast(database: Database, manifest: Manifest, seen: SeenPage[]): Promise<BuildChanges> {
  const pages = snapshotEntries(manifest);
  const last = await database.seenBuild.findFirst({ where: { restrictions: { not: Prisma.DbNull } } });
  // An old deployment may be first visited after newer ones, and the new build then follows those and not it.
  const newer = last?.builtAt ? await restrictionsBuiltBetween(database, last.builtAt, new Date(manifest.builtAt)) : [];
  const before = {
    pages: seen.filter(({ present }) => present),
    restrictions: [...((last?.restrictions ?? []) as unknown as FileRestriction[]), ...newer],
  };
  const deleted = findDeletedRules(before, { pages, restrictions: manifest.restrictions });
  return {
    moves: findMoves(seen, pages),
    keptRules: deleted.map(({ place, file, rule }) => ({ place, file, roles: [], ...rule })),
  };
}

/** A build is compared if its files are new, or if it was built since the last comparison: that is a revert. */
async function needsComparing(database: Database, hash: string, builtAt: Date): Promise<boolean> {
  const own = await database.seenBuild.findUnique({ where: { hash }, select: { builtAt: true } });
  return !own?.builtAt || own.builtAt < builtAt;
}

const revived = new WeakSet<Manifest>();

/**
 * After a rollback, the next build may start from these files again. Pages that a later build deleted count as present
 * once more, or a move of one would not be noticed.
 */
async function revivePages(manifest: Manifest): Promise<void> {
  if (revived.has(manifest)) return;
  revived.add(manifest);
  const isOlder = await db().seenBuild.count({ where: { builtAt: { gt: new Date(manifest.builtAt) } } });
  if (!isOlder) return;
  await db().$executeRaw`
    UPDATE "SeenPage" SET present = true
    WHERE NOT present AND source = ANY(${pageTableOf(manifest).catalog.sources}::text[])
      AND fingerprint NOT IN (SELECT fingerprint FROM "SeenPage" WHERE present)`;
}

/**
 * Records a build's pages and moves, once across all instances, before any of it is served. A preview must not change
 * production's database, so it writes nothing and returns its changes instead.
 */
export async function recordBuild(manifest: Manifest): Promise<BuildChanges> {
  const [hash, builtAt] = [manifest.snapshotHash ?? snapshotHash(manifest), new Date(manifest.builtAt)];
  if (!(await needsComparing(db(), hash, builtAt))) {
    if (!isPreview()) await revivePages(manifest);
    return NO_CHANGES;
  }
  if (isPreview()) return compareWithLast(db(), manifest, await db().seenPage.findMany());

  await withWriteLock(async (transaction) => {
    if (!(await needsComparing(transaction, hash, builtAt))) return;
    const seen = await transaction.seenPage.findMany();
    const { moves, keptRules } = await compareWithLast(transaction, manifest, seen);
    if (moves.length > 0) await transaction.move.createMany({ data: moves });
    if (keptRules.length > 0) await transaction.keptRule.createMany({ data: keptRules });
    await recordPages(transaction, seen, snapshotEntries(manifest));
    await recordFiles(transaction, usedStaticFiles(manifest));
    await refreshOpenings(transaction, manifest, seen);

    const row = { builtAt, restrictions: manifest.restrictions.map((restriction) => ({ ...restriction })) };
    await transaction.seenBuild.updateMany({
      where: { restrictions: { not: Prisma.DbNull } },
      data: { restrictions: Prisma.DbNull },
    });
    await transaction.seenBuild.upsert({ where: { hash }, create: { hash, ...row }, update: row });
  });
  revived.add(manifest);
  return NO_CHANGES;
}
