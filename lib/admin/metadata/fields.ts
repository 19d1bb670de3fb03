import * as z from 'zod';
import { parseRule } from '../../access/rule';
import { BADGE_COLOURS, FIELD_TYPES, UNRESTRICTABLE_FIELD } from '../../model/carrel-schema';
import { looksLikeAccessKey } from '../../site/file-rules';
import { currentStore } from '../../store/open';
import { pluralize } from '../../util/pluralize';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { operation } from '../operation';
import { ensureRoles } from '../roles/ensure-roles';

const RESERVED_FIELD_NAMES = ['id', 'title', 'description', 'url', 'tags', 'slug', 'constructor'];

const name = z
  .string('Enter a name.')
  .trim()
  .regex(/^[a-z]\w{0,39}$/i, 'Use up to 40 letters, digits or underscores, starting with a letter.')
  .refine((typed) => !RESERVED_FIELD_NAMES.includes(typed), 'That name is reserved. Choose another.')
  .refine((typed) => !looksLikeAccessKey(typed), 'That name is too close to "access". Choose another.');

const choices = input.text(1000).transform((typed, context) =>
  typed
    .split(/[,\n]/)
    .filter((choice) => choice.trim())
    .map((choice) => {
      const [value = '', colour = 'gray', ...rest] = choice.split(':').map((part) => part.trim());
      if (!value || rest.length > 0 || !(BADGE_COLOURS as readonly string[]).includes(colour)) {
        context.addIssue(
          `Write "${choice.trim()}" as a value, with or without a colon and one of ${BADGE_COLOURS.join(', ')}.`,
        );
      }
      return `${value}:${colour}`;
    }),
);

const access = input.text(1000).transform((typed, context) => {
  const words = typed.split(',').filter((word) => word.trim());
  const parsed = words.length > 0 ? parseRule(words) : { rule: { kind: 'public' as const } };
  if ('problem' in parsed) context.addIssue(`${parsed.problem}.`);
  if ('problem' in parsed || parsed.rule.kind === 'public') return [];
  return parsed.rule.kind === 'roles' ? parsed.rule.roles : [parsed.rule.kind];
});

export const saveField = operation({
  requiredAuth: 'admin',
  input: z.object({ name, label: input.text(60), type: z.enum(FIELD_TYPES, 'Choose a type.'), choices, access }),
  async run(field, change) {
    const { transaction, audit } = change;
    if (Object.hasOwn(currentStore().manifest.site.fields, field.name))
      throw new input.InputError('name', `The site's config defines ${field.name}. Change it there.`);
    if (field.type === 'choice' && field.choices.length === 0)
      throw new input.InputError('choices', 'A choice needs at least one value.');
    if (field.access.length > 0 && UNRESTRICTABLE_FIELD.test(field.name))
      throw new input.InputError(
        'access',
        `${field.name} is shown wherever a page is listed, so it cannot be restricted.`,
      );
    await ensureRoles(
      change,
      field.access.filter((word) => word !== 'members'),
    );
    await transaction.field.upsert({ where: { name: field.name }, create: field, update: field });
    audit(
      'field.save',
      field.name,
      [field.type, ...field.choices, ...field.access.map((role) => `for ${role}`)].join(' '),
    );
    return { message: `Saved the field ${field.name}.` };
  },
});

/** The values stay, and still show in tables as text, so that deleting a field loses nothing. */
export const deleteField = operation({
  requiredAuth: 'admin',
  input: z.object({ name }),
  async run({ name }, { transaction, audit }) {
    // A field that the config has taken over cannot be edited, so deleting is the only way to lift its rule.
    const isInConfig = Object.hasOwn(currentStore().manifest.site.fields, name);
    if (!isInConfig && (await transaction.field.findUnique({ where: { name } }))?.access.length)
      throw new UserError(`The values of ${name} would be shown to every reader. Clear "Who may see it" first.`);
    const { count } = await transaction.field.deleteMany({ where: { name } });
    if (count === 0) throw new input.InputError('name', `There is no field ${name}.`);
    audit('field.delete', name);
    return {
      message: `Deleted the field ${name}. Its ${pluralize(await transaction.fieldValue.count({ where: { field: name } }), 'value')} stayed.`,
    };
  },
});
