import { type Person, Prisma, type ScimGroup } from '../../../db/generated/client';
import type { ChangeContext } from '../../operation';
import { quote, ScimError } from '../protocol/error';
import { filterSql } from '../protocol/filter-sql';
import type { PatchOperation } from '../protocol/patch';
import type { Values } from '../protocol/schemas';
import { parseItems } from '../protocol/values';
import { USERS_SQL } from '../users/find-users';
import { MEMBER_SOURCE } from './find-groups';

const { sql } = Prisma;

/** The names by which a group mapping, or a session's claim, can mean this group. */
export function namesOf({ displayName, externalId }: ScimGroup): string[] {
  return externalId ? [displayName, externalId] : [displayName];
}

/** A session remembers the groups of its sign-in, and would keep their roles after the directory has taken them away. */
export async function dropFromSessions(
  { transaction }: ChangeContext,
  names: string[],
  whose = sql`true`,
): Promise<void> {
  await transaction.$executeRaw`
    UPDATE "Session" s SET groups = ARRAY(SELECT name FROM unnest(s.groups) name WHERE name <> ALL(${names}::text[]))
    WHERE s.groups && ${names}::text[] AND ${whose}`;
}

export function memberIds(items: Values[]): string[] {
  return items.map(({ value }) => String(value));
}

async function addMembers({ transaction, audit }: ChangeContext, group: ScimGroup, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const [unknown] = await transaction.$queryRaw<{ id: string }[]>`
    SELECT given AS id FROM unnest(${ids}::text[]) given WHERE NOT EXISTS (SELECT FROM "Person" WHERE id = given) LIMIT 1`;
  if (unknown) throw new ScimError('invalidValue', `The member ${quote(unknown.id)} is not the id of a User.`);
  // A deleted User is skipped, because a directory may go on listing them in its groups.
  const added = await transaction.$queryRaw<{ email: string }[]>`
    WITH added AS (
      INSERT INTO "ScimMember" ("groupId", "personId") SELECT ${group.id}, p.id FROM ${USERS_SQL} AND p.id = ANY(${ids}::text[])
      ON CONFLICT DO NOTHING RETURNING "personId")
    SELECT email FROM added JOIN "Person" ON id = "personId" ORDER BY email`;
  for (const { email } of added) audit('group.join', email, group.displayName);
}

export async function removeMembers(change: ChangeContext, group: ScimGroup, which = sql`true`): Promise<void> {
  const removed = await change.transaction.$queryRaw<{ id: string; email: string }[]>`
    DELETE FROM "ScimMember" m USING "Person" p WHERE m."groupId" = ${group.id} AND p.id = m."personId" AND ${which}
    RETURNING p.id, p.email`;
  for (const { email } of removed) change.audit('group.leave', email, group.displayName);
  if (removed.length > 0)
    await dropFromSessions(change, namesOf(group), sql`s."personId" = ANY(${removed.map(({ id }) => id)}::text[])`);
}

/** Takes the group from the sessions of provisioned people who got it at sign-in, and whom the directory does not list. */
export function dropUnlistedFromSessions(change: ChangeContext, group: ScimGroup): Promise<void> {
  const isUnlisted = sql`EXISTS (SELECT FROM "ScimUser" u WHERE u."personId" = s."personId")
    AND NOT EXISTS (SELECT FROM "ScimMember" m WHERE m."groupId" = ${group.id} AND m."personId" = s."personId")`;
  return dropFromSessions(change, namesOf(group), isUnlisted);
}

export async function replaceMembers(change: ChangeContext, group: ScimGroup, ids: string[]): Promise<void> {
  await removeMembers(change, group, sql`p.id NOT IN (SELECT unnest(${ids}::text[]))`);
  await addMembers(change, group, ids);
}

/** Changes members in the database, so that adding one person to a group of thousands reads none of the others. */
export async function patchMembers(change: ChangeContext, group: ScimGroup, operation: PatchOperation): Promise<void> {
  const { op, path, filter, value } = operation;
  if (path.length > 1 || (filter && op !== 'remove'))
    throw new ScimError('mutability', 'A member can be added or removed, and not edited.');
  if (filter) return removeMembers(change, group, filterSql(filter, MEMBER_SOURCE));
  const ids = memberIds(parseItems(path[0], value));
  if (op === 'add') return addMembers(change, group, ids);
  if (op === 'replace') return replaceMembers(change, group, ids);
  // Entra names the members to remove in the value. RFC 7644 knows only the form with no value, which removes them all.
  return removeMembers(change, group, value === undefined ? undefined : sql`p.id = ANY(${ids}::text[])`);
}

export async function leaveAllGroups(change: ChangeContext, { id }: Person): Promise<void> {
  const where = { members: { some: { personId: id } } };
  const groups = await change.transaction.scimGroup.findMany({ where });
  await change.transaction.scimGroup.updateMany({ where, data: { updatedAt: new Date() } });
  for (const group of groups) await removeMembers(change, group, sql`p.id = ${id}`);
}
