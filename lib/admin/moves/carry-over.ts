import { z } from 'zod';
import { isWithin, type Place } from '../../access/place';
import type { Policy } from '../../access/policy';
import { describeRule, type Rule } from '../../access/rule';
import type { Database } from '../../db/client';
import type { Grant } from '../../db/generated/client';
import { inForce, readAccess, ruleOf } from '../../db/read-access';
import { databaseRestrictionsOn, grantsBetween, lostRules } from '../../moves/lost-rules';
import { forgetOrigins } from '../../moves/settle';
import { type PlaceList, placesOf } from '../../places/place-list';
import { currentStore } from '../../store/open';
import { UserError } from '../../user-error';
import { editPlace, existingPlace, recordCurrentBuild } from '../content/edit-place';
import * as input from '../input';
import { operation } from '../operation';

/** A place has one rule in the database, so two that meet there must fit into one that is as strict as both. */
function stricter(a: Rule, b: Rule, place: Place): Rule {
  if (a.kind !== 'roles' || b.kind !== 'roles') return a.kind === 'roles' || b.kind === 'public' ? a : b;
  const roles = a.roles.filter((role) => b.roles.includes(role));
  if (roles.length > 0) return { kind: 'roles', roles };
  throw new UserError(
    `${place} would need both ${describeRule(a)} and ${describeRule(b)}, which one rule cannot say. Set its access by hand, then release it.`,
  );
}

async function narrow(database: Database, place: Place, by: Rule): Promise<void> {
  const old = await database.rule.findUnique({ where: { place } });
  const data = { roles: [], ...(old ? stricter(ruleOf(old), by, place) : by), movedTo: null };
  await database.rule.upsert({ where: { place }, create: { place, ...data }, update: data });
}

async function copyGrant(
  database: Database,
  { personId, roleName, linkId, until }: Grant,
  place: Place,
): Promise<void> {
  await database.grant.createMany({ data: { place, personId, roleName, linkId, until }, skipDuplicates: true });
}

interface Carrying {
  from: Place;
  to: Place;
  places: PlaceList;
}

/** The name that a place at or below `from` has now, if the site has one of that name. */
function newName(old: Place, { from, to, places }: Carrying): Place | undefined {
  const renamed = to + old.slice(from.length);
  return isWithin(old, from) && places.has(renamed) ? renamed : undefined;
}

function carried<Row extends { place: Place }>(rows: Row[], carrying: Carrying): { row: Row; place: Place }[] {
  return rows.flatMap((row) => {
    const place = newName(row.place, carrying);
    return place === undefined ? [] : [{ row, place }];
  });
}

/** Copies what was set at `from` and below it. The old rows stay, and are marked where their place is gone. */
async function copyOwnAccess(database: Database, carrying: Carrying): Promise<void> {
  const rules = carried(await database.rule.findMany(), carrying);
  const grants = carried(await database.grant.findMany({ where: inForce() }), carrying);
  for (const { row, place } of rules) await narrow(database, place, ruleOf(row));
  for (const { row, place } of grants) await copyGrant(database, row, place);

  const gone = [...rules, ...grants].map(({ row }) => row.place).filter((place) => !carrying.places.has(place));
  const marked = { where: { place: { in: gone } }, data: { movedTo: carrying.to } };
  await database.rule.updateMany(marked);
  await database.grant.updateMany(marked);
}

/** Gives `to` the rules of the folders that it has left, with the grants that led past them. */
async function copyInheritedAccess(database: Database, before: Policy, { from, to }: Carrying): Promise<void> {
  const left = databaseRestrictionsOn(before, from).filter(({ place }) => !isWithin(to, place));
  const lost = lostRules(before, from, to);
  const inPlace = databaseRestrictionsOn(before, to).map(({ rule }) => describeRule(rule));
  // A rule that the new folders have already could clash with the page's own, and would add nothing.
  const needed = left.filter((old) => lost.includes(old) || !inPlace.includes(describeRule(old.rule)));
  for (const { rule } of needed) await narrow(database, to, rule);
  const deepest = left.at(-1);
  const ids = deepest ? grantsBetween(before, deepest.place, from).map(({ id }) => id) : [];
  for (const grant of await database.grant.findMany({ where: { id: { in: ids } } }))
    await copyGrant(database, grant, to);
}

/** A value that was set at the new place already is the later one, and stays. */
async function copyValues(database: Database, carrying: Carrying): Promise<void> {
  const data = carried(await database.fieldValue.findMany(), carrying).map(({ row, place }) => ({ ...row, place }));
  await database.fieldValue.createMany({ data, skipDuplicates: true });
}

/** Gives `to` the rules, grants and metadata that `from` had. They are copied, so that a rollback finds its own. */
export const carryOver = operation({
  clearance: 'admin',
  input: z.object({ from: input.place, to: input.place }),
  prepare: recordCurrentBuild,
  async run({ from, to }, change) {
    const { transaction } = change;
    const { manifest } = currentStore();
    const { kind } = existingPlace(to, 'to');
    if (isWithin(to, from) || isWithin(from, to) || (kind === 'page') !== from.endsWith('.md')) {
      throw new input.InputError('to', `Choose another ${from.endsWith('.md') ? 'page' : 'folder'} than ${from}.`);
    }
    const carrying = { from, to, places: placesOf(manifest) };

    const lists = await editPlace(change, { place: to }, async () => {
      const { unheld, holds } = await readAccess(transaction, manifest);
      await copyOwnAccess(transaction, carrying);
      await copyInheritedAccess(transaction, unheld, carrying);
      await copyValues(transaction, carrying);
      // A page that also changed its name within the folder was not given its own rule, so its move is still open.
      const confirmed = holds.filter((hold) => hold.from.some((old) => newName(old, carrying) === hold.place));
      await forgetOrigins(transaction, carrying.places, new Set(confirmed.map(({ place }) => place)));
    });
    change.audit('move.mend', to, `from ${from}`);
    return { message: `${to} now has the rules and grants of ${from}.`, lists };
  },
});
