import * as z from 'zod';
import * as input from '../input';
import { operation } from '../operation';

export const createRole = operation({
  requiredAuth: 'admin',
  input: z.object({ name: input.role, description: input.text(300) }),
  async run(data, { transaction, audit }) {
    const { count } = await transaction.role.createMany({ data, skipDuplicates: true });
    if (count === 0) throw new input.InputError('name', `The role ${data.name} exists already.`);
    audit('role.save', data.name, 'created');
    return { message: `Created the role ${data.name}.` };
  },
});

/** Creates the role's row if the role has so far been named only in files. */
export const describeRole = operation({
  requiredAuth: 'admin',
  input: z.object({ name: input.role, description: input.text(300) }),
  async run({ name, description }, { transaction, audit }) {
    await transaction.role.upsert({ where: { name }, create: { name, description }, update: { description } });
    audit('role.save', name, description);
    return { message: 'Saved the description.' };
  },
});
