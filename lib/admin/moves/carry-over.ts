import { z } from 'zod';
import { isWithin, type Place } from '../../access/place';
import { describeRule, type Rule } from '../../access/rule';
import type { Database } from '../../db/client';
import type { Grant } from '../../db/generated/client';
import { inForce, readAccess, ruleOf } from '../../db/read-access';
import { databaseRestrictionsOn, grantsBetween } from '../../moves/lost-rules';
import { forgetOrigins } from '../../moves/settle';
import { placesOf } from '../../places/place-list';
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

/** Gives `to` the rules and grants that `from` had. They are copied and never moved, so that a rollback finds its own. */
export const carryOver = operation({
  clearance: 'admin',
  input: z.object({ from: input.place, to: input.place }),
  prepare: recordCurrentBuild,
  async run({ from, to }, change) {
    const { transaction } = change;
    const { manifest } = currentStore();
    const places = placesOf(manifest);
    const { kind } = existingPlace(to, 'to');
    if (isWithin(to, from) || isWithin(from, to) || (kind === 'page') !== from.endsWith('.md')) {
      throw new input.InputError('to', `Choose another ${from.endsWith('.md') ? 'page' : 'folder'} than ${from}.`);
    }
    const renamed = (place: Place) => to + place.slice(from.length);
    const isCarried = ({ place }: { place: Place }) => isWithin(place, from) && places.has(renamed(place));

    const lists = await editPlace(change, { place: to }, async () => {
      const { unheld, holds } = await readAccess(transaction, manifest);
      const rules = (await transaction.rule.findMany()).filter(isCarried);
      const grants = await transaction.grant.findMany({ where: inForce() });
      for (const rule of rules) await narrow(transaction, renamed(rule.place), ruleOf(rule));
      for (const grant of grants.filter(isCarried)) await copyGrant(transaction, grant, renamed(grant.place));

      const left = databaseRestrictionsOn(unheld, from).filter(({ place }) => !isWithin(to, place));
      for (const { rule } of left) await narrow(transaction, to, rule);
      const deepest = left.at(-1);
      const inherited = new Set(deepest ? grantsBetween(unheld, deepest.place, from).map(({ id }) => id) : []);
      for (const grant of grants.filter(({ id }) => inherited.has(id))) await copyGrant(transaction, grant, to);

      const gone = [...rules, ...grants.filter(isCarried)]
        .map(({ place }) => place)
        .filter((place) => !places.has(place));
      await transaction.rule.updateMany({ where: { place: { in: gone } }, data: { movedTo: to } });
      await transaction.grant.updateMany({ where: { place: { in: gone } }, data: { movedTo: to } });
      const confirmed = holds.filter(
        ({ place, from: origins }) => isWithin(place, to) && origins.some((old) => isWithin(old, from)),
      );
      await forgetOrigins(transaction, places, new Set(confirmed.map(({ place }) => place)));
    });
    change.audit('move.mend', to, `from ${from}`);
    return { message: `${to} now has the rules and grants of ${from}.`, lists };
  },
});
