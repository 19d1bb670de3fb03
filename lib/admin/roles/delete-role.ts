import * as z from 'zod';
import { pluralize } from '../../util/pluralize';
import * as input from '../input';
import { operation } from '../operation';

/** Rules that name the role are left as they are, so the pages that they restrict stay restricted. */
export const deleteRole = operation({
  requiredAuth: 'admin',
  input: z.object({ name: input.role }),
  async run({ name }, { transaction, audit }) {
    const role = await transaction.role.findUnique({ where: { name }, include: { _count: true } });
    if (!role) throw new input.InputError('name', `There is no role ${name}.`);
    await transaction.role.delete({ where: { name } });
    const { memberships, grants } = role._count;
    audit('role.delete', name, `${pluralize(memberships, 'holder')}, ${pluralize(grants, 'grant')}`);
    return { message: `Deleted the role ${name}. Pages that need it stay closed.` };
  },
});
