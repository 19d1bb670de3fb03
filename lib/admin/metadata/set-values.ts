import * as z from 'zod';
import { fieldLabel } from '../../metadata/record';
import { validateFieldValue } from '../../metadata/validate-field';
import { readMetadata } from '../../policy/read-metadata';
import { currentStore } from '../../store/open';
import { shortHash } from '../../util/hash';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { assertInScope } from '../managers/scope';
import { operation } from '../operation';
import { visibleMetadata } from './visible-fields';

export const VALUE_PREFIX = 'value-';

/** A hash of a page's edited values. The form sends it back, so that a concurrent edit is detected. */
export function revisionOfValues(edited: Record<string, string> = {}): string {
  return shortHash(JSON.stringify(Object.entries(edited).sort()));
}

/** Sets the values of one page. An empty one goes back to what the file says. */
export const setValues = operation({
  requiredAuth: 'manager',
  input: z.object({ place: input.place, seen: input.id }).catchall(input.text(300)),
  async run({ place, seen, ...typed }, { transaction, audit, manager }) {
    assertInScope(manager, place);
    const { manifest } = currentStore();
    if (!manifest.pages.some((page) => page.place === place))
      throw new UserError('There is no such page. It may have moved.');
    const metadata = manager?.context.metadata ?? (await readMetadata(transaction, manifest));
    const { fields, editedAt } = visibleMetadata(metadata, manager);
    const before = editedAt(place);
    if (revisionOfValues(before) !== seen)
      throw new UserError('Someone else has changed these values meanwhile. Reload the page to see theirs.');

    for (const [field, definition] of Object.entries(fields)) {
      const value = typed[VALUE_PREFIX + field];
      const old = Object.hasOwn(before, field) ? before[field] : '';
      if (value === undefined || value === old) continue;
      const problem = value && validateFieldValue(value, definition);
      if (problem) throw new input.InputError(VALUE_PREFIX + field, `${fieldLabel(field, fields)} ${problem}.`);
      await transaction.fieldValue.deleteMany({ where: { place, field } });
      if (value) await transaction.fieldValue.create({ data: { place, field, value } });
      audit('value.set', place, `${field}: ${old || '(from the file)'} → ${value || '(from the file)'}`);
    }
    return { message: 'Saved. Tables and cards show it at once.' };
  },
});
