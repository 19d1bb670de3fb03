import { placeLabel } from '../../places/place-list';
import { UserError } from '../../user-error';
import { operation } from '../operation';
import { holderInput } from './add-grant';
import { editPlace, recordCurrentBuild } from './edit-place';

export const removeGrant = operation({
  clearance: 'admin',
  input: holderInput,
  prepare: recordCurrentBuild,
  async run({ email, role = '', ...at }, change) {
    const label = placeLabel(at.place);
    const holder = email ?? `the role ${role}`;
    const lists = await editPlace(change, at, async () => {
      const where = { place: at.place, ...(email ? { person: { email } } : { roleName: role }) };
      const { count } = await change.transaction.grant.deleteMany({ where });
      if (count === 0) throw new UserError(`${label} is not granted to ${holder}.`);
    });
    change.audit('grant.remove', label, `from ${holder}`);
    return { message: `${label} is no longer granted to ${holder}.`, lists };
  },
});
