import * as z from 'zod';
import type { Database } from '../../../db/client';
import type { ScimGroup } from '../../../db/generated/client';
import { HttpError } from '../../../http/responses';
import * as input from '../../input';
import { type ChangeContext, operation } from '../../operation';
import type { OperationResult } from '../../operation-result';
import { applyPatch } from '../protocol/apply-patch';
import { quote, ScimError } from '../protocol/error';
import type { PatchOperation } from '../protocol/patch';
import { GROUP, type Values } from '../protocol/schemas';
import { requireText } from '../protocol/values';
import {
  dropFromSessions,
  dropUnlistedFromSessions,
  memberIds,
  namesOf,
  patchMembers,
  removeMembers,
  replaceMembers,
} from './members';

async function loadGroup(database: Database, id: string): Promise<ScimGroup> {
  const group = await database.scimGroup.findUnique({ where: { id } });
  if (!group) throw new HttpError(404, `There is no Group with the id ${quote(id)}.`);
  return group;
}

/** Names are unique, because two groups with one name would both get the roles that are mapped to it. */
async function saveGroup(change: ChangeContext, id: string, values: Values, old?: ScimGroup): Promise<ScimGroup> {
  const { transaction, audit } = change;
  const displayName = requireText(values, 'displayName');
  const displayNameKey = displayName.toLowerCase();
  if ((await transaction.scimGroup.count({ where: { displayNameKey, id: { not: id } } })) > 0)
    throw new ScimError('uniqueness', `A Group already has the displayName ${quote(displayName)}.`);
  const externalId = typeof values.externalId === 'string' ? values.externalId : null;
  const data = { displayName, displayNameKey, externalId, updatedAt: new Date() };
  const group = await transaction.scimGroup.upsert({ where: { id }, create: { id, ...data }, update: data });

  const lostNames = (old ? namesOf(old) : []).filter((name) => !namesOf(group).includes(name));
  if (lostNames.length > 0) await dropFromSessions(change, lostNames);
  if (!old) audit('group.save', displayName, 'created');
  if (old && old.displayName !== displayName) audit('group.save', displayName, `renamed from ${old.displayName}`);
  if (old && old.externalId !== externalId) audit('group.save', displayName, `external id: ${externalId ?? 'none'}`);
  return group;
}

const membersIn = ({ members = [] }: Values) => memberIds(members as Values[]);

export const createGroup = operation({
  requiredAuth: 'scim',
  input: z.custom<{ id: string; values: Values }>(),
  async run({ id, values }, change) {
    const group = await saveGroup(change, id, values);
    await replaceMembers(change, group, membersIn(values));
    return { message: `Created the Group ${group.displayName}.` };
  },
});

export const replaceGroup = operation({
  requiredAuth: 'scim',
  input: z.custom<{ id: string; values: Values }>(),
  async run({ id, values }, change) {
    const group = await saveGroup(change, id, values, await loadGroup(change.transaction, id));
    await replaceMembers(change, group, membersIn(values));
    await dropUnlistedFromSessions(change, group);
    return { message: `Saved the Group ${group.displayName}.` };
  },
});

export const patchGroup = operation({
  requiredAuth: 'scim',
  input: z.custom<{ id: string; operations: PatchOperation[] }>(),
  async run({ id, operations }, change) {
    const old = await loadGroup(change.transaction, id);
    const ofMembers = operations.filter(({ path }) => path[0].name === 'members');
    const others = operations.filter(({ path }) => path[0].name !== 'members');
    const values = applyPatch(GROUP, { displayName: old.displayName, externalId: old.externalId }, others);
    const group = await saveGroup(change, id, values, old);
    for (const step of ofMembers) await patchMembers(change, group, step);
    // A first sync fills a group bit by bit, so adding members says nothing about those who are still missing.
    if (ofMembers.some(({ op }) => op !== 'add')) await dropUnlistedFromSessions(change, group);
    return { message: `Saved the Group ${group.displayName}.` };
  },
});

/** The group's mapping stays, so a group that is pushed again gives the same roles. */
async function erase(change: ChangeContext, group: ScimGroup): Promise<OperationResult> {
  await removeMembers(change, group);
  await dropFromSessions(change, namesOf(group));
  await change.transaction.scimGroup.delete({ where: { id: group.id } });
  change.audit('group.delete', group.displayName);
  return { message: `Deleted the group ${group.displayName}.` };
}

export const deleteGroup = operation({
  requiredAuth: 'scim',
  input: z.object({ id: z.string() }),
  run: async ({ id }, change) => erase(change, await loadGroup(change.transaction, id)),
});

/** For a group that the directory no longer looks after, whose members would keep its roles for ever. */
export const deleteScimGroup = operation({
  requiredAuth: 'admin',
  input: z.object({ id: input.id }),
  async run({ id }, change) {
    const group = await change.transaction.scimGroup.findUnique({ where: { id } });
    if (!group) throw new input.InputError('id', 'That group was already deleted.');
    return erase(change, group);
  },
});
