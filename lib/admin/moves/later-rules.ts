import * as z from 'zod';
import type { Place } from '../../access/place';
import { describeRule } from '../../access/rule';
import { placeArgument } from '../../model/place-index';
import { currentAccess } from '../../policy/current-access';
import type { LaterRule } from '../../policy/later-builds';
import { readAccess } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { UserError } from '../../util/user-error';
import { adminQuery } from '../actor';
import { editPlaceAccess, recordCurrentBuild } from '../content/edit-place';
import * as input from '../input';
import { operation } from '../operation';

export interface ListedLaterRule {
  key: string;
  place: Place;
  file: string;
  /** Such as `hr`, or `no longer public`. */
  change: string;
  builtAt: Date;
}

function present({ key, place, file, rule, field, builtAt }: LaterRule): ListedLaterRule {
  const change = rule ? describeRule(rule) : 'no longer public';
  return { key, place, builtAt, file, change: field ? `the field ${field}: ${change}` : change };
}

export const listLaterRules = adminQuery(async () => (await currentAccess()).laterRules.map(present));

/** Lets this deployment go by its own files again, in one respect. Other old deployments still obey the rule. */
export const liftLaterRule = operation({
  requiredAuth: 'admin',
  input: z.object({ key: input.id }),
  prepare: recordCurrentBuild,
  async run({ key }, change) {
    const { manifest } = currentStore();
    const later = (await readAccess(change.transaction, manifest)).laterRules.find((rule) => rule.key === key);
    if (!later) throw new UserError('That rule is already lifted.');
    const [row, upTo] = [{ builtAt: new Date(manifest.builtAt), key }, later.builtAt];
    const lists = await editPlaceAccess(change, { place: later.place }, () =>
      change.transaction.liftedRule.upsert({ where: { builtAt_key: row }, create: { ...row, upTo }, update: { upTo } }),
    );
    change.audit('rule.lift', placeArgument(later.place), present(later).change);
    return { message: `${placeArgument(later.place)} follows this build's own files again.`, lists };
  },
});
