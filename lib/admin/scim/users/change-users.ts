import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { Database } from '../../../db/client';
import type { Person, Prisma, ScimUser } from '../../../db/generated/client';
import { HttpError } from '../../../http/responses';
import { type ChangeContext, operation } from '../../operation';
import { remove } from '../../people/block-people';
import { leaveAllGroups } from '../groups/members';
import { applyPatch } from '../protocol/apply-patch';
import { quote, ScimError } from '../protocol/error';
import type { PatchOperation } from '../protocol/patch';
import { USER, type Values } from '../protocol/schemas';
import { ATTRIBUTES_SQL, findIdByUserName, USERS_SQL } from './find-users';
import { asUser, changedName, isGuest, requireEmail, type UserValues } from './profile';
import { syncPerson } from './sync-person';

type StoredPerson = Person & { scimUser: ScimUser | null };

async function loadUser(database: Database, id: string): Promise<{ person: StoredPerson; before: UserValues }> {
  const [row] = await database.$queryRaw<{ attributes: UserValues }[]>`
    SELECT ${ATTRIBUTES_SQL} AS attributes FROM ${USERS_SQL} AND p.id = ${id}`;
  const person = await database.person.findUnique({ where: { id }, include: { scimUser: true } });
  if (!row || !person) throw new HttpError(404, `There is no User with the id ${quote(id)}.`);
  return { person, before: row.attributes };
}

async function assertUserNameFree(database: Database, { userName }: UserValues, ownId?: string): Promise<void> {
  const id = await findIdByUserName(database, userName);
  if (id && id !== ownId) throw new ScimError('uniqueness', `A User already has the userName ${quote(userName)}.`);
}

async function saveRecord({ transaction }: ChangeContext, person: StoredPerson, user: UserValues): Promise<void> {
  const { id: personId, scimUser: old } = person;
  const { active = old?.active ?? true, ...attributes } = user;
  if (old?.active === active && isDeepStrictEqual(old.attributes, attributes)) return;
  const data = {
    userNameKey: user.userName.toLowerCase(),
    externalId: user.externalId ?? null,
    active,
    attributes: attributes as Prisma.InputJsonObject,
    updatedAt: new Date(),
  };
  await transaction.scimUser.upsert({ where: { personId }, create: { personId, ...data }, update: data });
}

async function addPerson(
  { transaction, audit }: ChangeContext,
  email: string,
  user: UserValues,
): Promise<StoredPerson> {
  const standing = isGuest(user) ? 'guest' : 'member';
  audit('person.add', email, standing);
  return {
    ...(await transaction.person.create({ data: { email, standing, name: changedName(user) ?? '' } })),
    scimUser: null,
  };
}

/** A deleted User's email may now be someone else's, whose roles the old account at the provider must not get. */
async function unlinkFormerOwner({ transaction, audit }: ChangeContext, { id, email }: Person): Promise<void> {
  const { count } = await transaction.ssoLink.deleteMany({ where: { personId: id } });
  await transaction.ssoConflict.deleteMany({ where: { personId: id } });
  if (count > 0) audit('person.unlink', email, 'created again by the directory');
}

/** Someone who is here already, and whom the directory has not written yet, is taken over with all that they have. */
export const createUser = operation({
  requiredAuth: 'scim',
  input: z.custom<Values>(),
  async run(values, change) {
    const user = asUser({ active: true, ...values });
    const email = requireEmail(user);
    const known = await change.transaction.person.findUnique({ where: { email }, include: { scimUser: true } });
    await assertUserNameFree(change.transaction, user, known?.scimUser ? undefined : known?.id);
    if (known?.scimUser) throw new ScimError('uniqueness', `A User already has the email ${email}.`);
    if (known) change.audit('person.change', email, 'linked to the directory');
    if (known?.status === 'removed' && known.blockedByScim && user.active) await unlinkFormerOwner(change, known);
    const person = known ?? (await addPerson(change, email, user));
    await syncPerson(change, person, user);
    await saveRecord(change, person, user);
    return { message: `Created the User ${email}.` };
  },
});

/** Replaces a User with `values`, or patches it. Without `active`, the person's status stays as it is. */
export const updateUser = operation({
  requiredAuth: 'scim',
  input: z.custom<{ id: string; values?: Values; operations?: PatchOperation[] }>(),
  async run({ id, values, operations = [] }, change) {
    const { person, before } = await loadUser(change.transaction, id);
    const user = asUser(values ?? applyPatch(USER, before, operations));
    // A taken userName must not keep a leaver signed in, so they keep their old one.
    const ownerId = await findIdByUserName(change.transaction, user.userName);
    if (user.active === false && ownerId && ownerId !== id) user.userName = before.userName;
    else await assertUserNameFree(change.transaction, user, id);
    await syncPerson(change, person, user, before);
    await saveRecord(change, person, user);
    return { message: `Saved the User ${person.email}.` };
  },
});

export const deleteUser = operation({
  requiredAuth: 'scim',
  input: z.object({ id: z.string() }),
  async run({ id }, change) {
    const { person } = await loadUser(change.transaction, id);
    await remove(change, [person]);
    await leaveAllGroups(change, person);
    await change.transaction.scimUser.deleteMany({ where: { personId: id } });
    return { message: `Deleted the User ${person.email}.` };
  },
});
