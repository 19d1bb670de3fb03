import { z } from 'zod';
import { counted } from '../../counted';
import * as input from '../input';
import { operation } from '../operation';

/** Rules go on naming the role, so what it guarded stays shut. */
export const deleteRole = operation({
  clearance: 'admin',
  input: z.object({ name: input.role }),
  async run({ name }, { transaction, audit }) {
    const role = await transaction.role.findUnique({ where: { name }, include: { _count: true } });
    if (!role) throw new input.InputError('name', `There is no role ${name}.`);
    await transaction.role.delete({ where: { name } });
    const { memberships, grants } = role._count;
    audit('role.delete', name, `${counted(memberships, 'holder')}, ${counted(grants, 'grant')}`);
    return { message: `Deleted the role ${name}. Pages that need it stay closed.` };
  },
});
