import { isWithin } from '../../access/place';
import { getPlaceIndex } from '../../model/place-index';
import { getPlaceNames } from '../../model/place-lookup';
import { placesMeantBy } from '../../model/place-names';
import { forgetOrigins } from '../../policy/moves/reconcile';
import { readAccess } from '../../policy/read-access';
import { currentStore } from '../../store/open';
import { pluralize } from '../../util/pluralize';
import { UserError } from '../../util/user-error';
import { editPlaceAccess, placeInput, recordCurrentBuild, requirePlace } from '../content/edit-place';
import { operation } from '../operation';

/** Confirms that what is held at a place may follow the rules of where it is now. */
export const releaseHeld = operation({
  requiredAuth: 'admin',
  input: placeInput,
  prepare: recordCurrentBuild,
  async run({ place }, change) {
    const { transaction } = change;
    const { manifest } = currentStore();
    requirePlace(place);
    const { holds } = await readAccess(transaction, manifest);
    const held = new Set(holds.map((hold) => hold.place).filter((candidate) => isWithin(candidate, place)));
    if (held.size === 0) throw new UserError(`Nothing is held at ${place} any more.`);

    const blobs = Object.values(manifest.files).flatMap((file) =>
      file.place && held.has(file.place) ? file.blob : [],
    );
    const lists = await editPlaceAccess(change, { place }, async () => {
      await forgetOrigins(transaction, getPlaceIndex(manifest), held);
      const kept = (await transaction.keptRule.findMany()).filter((row) =>
        placesMeantBy(getPlaceNames(manifest), row.place).some((one) => held.has(one)),
      );
      await transaction.keptRule.deleteMany({ where: { id: { in: kept.map(({ id }) => id) } } });
      await transaction.seenFile.deleteMany({ where: { OR: [{ place: { in: [...held] } }, { blob: { in: blobs } }] } });
    });
    change.audit('move.release', place, pluralize(held.size, 'held file'));
    return { message: `Released ${place}.`, lists };
  },
});

/** Deletes the rule and the grants of a place that is gone for good. */
export const forgetPlace = operation({
  requiredAuth: 'admin',
  input: placeInput,
  prepare: recordCurrentBuild,
  async run({ place }, change) {
    if (getPlaceIndex(currentStore().manifest).has(place)) throw new UserError(`${place} is back in the site.`);
    await editPlaceAccess(change, { place }, async () => {
      await change.transaction.rule.deleteMany({ where: { place } });
      await change.transaction.grant.deleteMany({ where: { place } });
    });
    change.audit('rule.clear', place, 'the place is gone; its grants went too');
    return { message: `Deleted the rule and grants of ${place}.` };
  },
});
