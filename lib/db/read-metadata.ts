import type { Place } from '../access/place';
import type { Fields } from '../metadata/record';
import type { FieldDefinition } from '../site/config/carrel-schema';
import type { Manifest } from '../store/manifest';
import type { Database } from './client';

/** The fields of the config and of the database together, and the values that admins have set. */
export interface Metadata {
  fields: Fields;
  edited: Map<Place, Record<string, string>>;
}

/** Every site has these, so that it can be asked which pages nobody looks after. */
const STANDARD_FIELDS: Fields = { owner: { type: 'person' }, review: { type: 'date', label: 'Review by' } };

export async function readMetadata(database: Database, { site }: Manifest): Promise<Metadata> {
  const defined = (await database.field.findMany({ orderBy: { name: 'asc' } })).map(
    ({ name, label, type, choices }) => {
      const definition = {
        type,
        label: label || undefined,
        choices: Object.fromEntries(choices.map((choice) => choice.split(':'))),
      };
      return [name, definition as FieldDefinition];
    },
  );
  const edited: Metadata['edited'] = new Map();
  for (const { place, field, value } of await database.fieldValue.findMany())
    edited.set(place, { ...edited.get(place), [field]: value });
  return { fields: { ...STANDARD_FIELDS, ...Object.fromEntries(defined), ...site.fields }, edited };
}
