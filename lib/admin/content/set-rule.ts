import * as z from 'zod';
import { manages } from '../../access/managers';
import { describeRule, ruleFromRow } from '../../access/rule';
import { placeArgument } from '../../model/place-index';
import { readAccess } from '../../policy/read-access';
import { saveRule } from '../../policy/save-rule';
import { currentStore } from '../../store/open';
import { AuthorisationError } from '../actor';
import { reviewRule } from '../findings/review';
import { adminHref } from '../hrefs';
import * as input from '../input';
import { assertRolesExist } from '../managers/grantees';
import { assertInScope } from '../managers/scope';
import { operation } from '../operation';
import { previewList } from '../operation-result';
import { ensureRoles } from '../roles/ensure-roles';
import { editPlaceAccess, placeInput, recordCurrentBuild, requirePlace, sourceOfPlace } from './edit-place';

/** Sets the database's rule of a place. The kind `none` clears it. A place has one, so an admin's replaces a manager's. */
export const setRule = operation({
  requiredAuth: 'manager',
  input: placeInput.extend({
    kind: z.enum(['none', 'public', 'members', 'roles'], 'Choose who may read.'),
    roles: input.roles,
  }),
  prepare: recordCurrentBuild,
  async run({ kind, roles, ...at }, change) {
    const { transaction, audit, manager } = change;
    const { place } = at;
    assertInScope(manager, place);
    const label = placeArgument(place);
    const old = await transaction.rule.findUnique({ where: { place } });
    const was = old ? describeRule(ruleFromRow(old)) : 'no rule';
    if (manager && kind === 'public') throw new AuthorisationError('A manager cannot make anything public.');
    if (manager && old && !old.byManager)
      throw new AuthorisationError(`An admin set the rule of ${label}, so only an admin can change it.`);

    if (kind === 'none') {
      const lists = await editPlaceAccess(change, at, () => transaction.rule.deleteMany({ where: { place } }));
      if (old) audit('rule.clear', label, `was ${was}`);
      return { message: old ? `Cleared the rule of ${label}.` : `${label} has no rule in the database.`, lists };
    }

    const { target } = requirePlace(place);
    if (kind === 'roles' && roles.length === 0) throw new input.InputError('roles', 'Name at least one role.');
    if (kind === 'public' && !currentStore().manifest.site.access.adminsMayPublish) {
      throw new input.InputError(
        'kind',
        'Only a file can make a place public, unless the config sets access.adminsMayPublish.',
      );
    }
    const rule = { kind, roles: kind === 'roles' ? roles.toSorted() : [] };
    if (manager) await assertRolesExist(transaction, rule.roles, 'roles');
    else await ensureRoles(change, rule.roles);
    const data = { ...rule, movedTo: null, source: sourceOfPlace(place), byManager: Boolean(manager) };
    const lists = await editPlaceAccess(change, at, () => saveRule(transaction, place, data));
    const now = describeRule(ruleFromRow(rule));
    audit('rule.set', label, `${was} → ${now}`);
    const message = `The rule of ${label} is now: ${now}.`;
    if (kind === 'public') return { message, lists };

    const { policy } = await readAccess(transaction, currentStore().manifest);
    change.review(() => reviewRule(policy, place, manager));
    if (!manager || manages(policy, manager.context.reader, target)) return { message, lists };
    const warning = previewList('You shut yourself out', 'bad', [`You could not read ${label}, or undo this.`]);
    return { message, lists: [...warning, ...lists], goTo: adminHref() };
  },
});
