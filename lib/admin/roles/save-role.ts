import { z } from 'zod';
import * as input from '../input';
import { operation } from '../operation';

export const createRole = operation({
  clearance: 'admin',
  input: z.object({ name: input.role, description: input.text(300) }),
  async run(data, { transaction, audit }) {
    const { count } = await transaction.role.createMany({ data, skipDuplicates: true });
    if (count === 0) throw new input.InputError('name', `The role ${data.name} exists already.`);
    audit('role.save', data.name, 'created');
    return { message: `Created the role ${data.name}.` };
  },
});

/** A role that only files name so far gets its row here. */
export const describeRole = operation({
  clearance: 'admin',
  input: z.object({ name: input.role, description: input.text(300) }),
  async run({ name, description }, { transaction, audit }) {
    await transaction.role.upsert({ where: { name }, create: { name, description }, update: { description } });
    audit('role.save', name, description);
    return { message: 'Saved the description.' };
  },
});
