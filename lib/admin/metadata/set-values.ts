import { z } from 'zod';
import { readMetadata } from '../../db/read-metadata';
import { shortHash } from '../../hash';
import { fieldProblem } from '../../metadata/check-value';
import { labelOf } from '../../metadata/record';
import { currentStore } from '../../store/open';
import { UserError } from '../../user-error';
import * as input from '../input';
import { operation } from '../operation';

export const VALUE_PREFIX = 'value-';

/** Stands for a page's edited values as a form was shown them. */
export function revisionOfValues(edited: Record<string, string> = {}): string {
  return shortHash(JSON.stringify(Object.entries(edited).sort()));
}

/** Sets the values of one page. An empty one goes back to what the file says. */
export const setValues = operation({
  clearance: 'admin',
  input: z.object({ place: input.place, seen: input.id }).catchall(input.text(300)),
  async run({ place, seen, ...typed }, { transaction, audit }) {
    const { manifest } = currentStore();
    if (!manifest.pages.some((page) => page.place === place))
      throw new UserError('There is no such page. It may have moved.');
    const { fields, edited } = await readMetadata(transaction, manifest);
    const before = edited.get(place) ?? {};
    if (revisionOfValues(before) !== seen)
      throw new UserError('Another admin has changed these values meanwhile. Reload the page to see theirs.');

    for (const [field, definition] of Object.entries(fields)) {
      const value = typed[VALUE_PREFIX + field];
      const old = Object.hasOwn(before, field) ? before[field] : '';
      if (value === undefined || value === old) continue;
      const problem = value && fieldProblem(value, definition);
      if (problem) throw new input.InputError(VALUE_PREFIX + field, `${labelOf(field, fields)} ${problem}.`);
      await transaction.fieldValue.deleteMany({ where: { place, field } });
      if (value) await transaction.fieldValue.create({ data: { place, field, value } });
      audit('value.set', place, `${field}: ${old || '(from the file)'} → ${value || '(from the file)'}`);
    }
    return { message: 'Saved. Tables and cards show it at once.' };
  },
});
