import * as z from 'zod';
import * as input from '../input';
import { operation } from '../operation';
import { ensureRoles } from '../roles/ensure-roles';

const groupMappingInput = z.object({
  group: input.text(300).refine(Boolean, 'Enter the group as your provider sends it.'),
  role: input.role,
});

export const mapGroup = operation({
  requiredAuth: 'admin',
  input: groupMappingInput,
  async run({ group, role }, change) {
    await ensureRoles(change, [role]);
    await change.transaction.groupRole.createMany({ data: { groupName: group, roleName: role }, skipDuplicates: true });
    change.audit('group.map', group, `to ${role}`);
    return { message: `The group ${group} now gives the role ${role}.` };
  },
});

export const unmapGroup = operation({
  requiredAuth: 'admin',
  input: groupMappingInput,
  async run({ group, role }, { transaction, audit }) {
    const { count } = await transaction.groupRole.deleteMany({ where: { groupName: group, roleName: role } });
    if (count === 0) throw new input.InputError('group', `The group ${group} does not give the role ${role}.`);
    audit('group.unmap', group, `from ${role}`);
    return { message: `The group ${group} no longer gives the role ${role}.` };
  },
});
