import type { FieldDefinition } from '../site/config/carrel-schema';

export type Fields = Record<string, FieldDefinition>;

/** One page's metadata, as a reader who may read it is given it. */
export interface DocRecord {
  id: string;
  title: string;
  description: string;
  url: string;
  version?: string;
  locale: string;
  sidebar?: string;
  /** The folder of its file, from the docs folder and without number prefixes. */
  folder: string;
  tags: string[];
  lastUpdated?: string;
  /** Custom props, then front matter, then the values that admins have set: the later one wins. */
  metadata: Record<string, unknown>;
}

const BUILT_IN = ['id', 'title', 'description', 'url', 'tags'] as const;

function own(holder: unknown, key: string): unknown {
  return typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
    ? Reflect.get(holder, key)
    : undefined;
}

/** The value of a field, which may be nested: `api.since`. */
export function fieldValue(record: DocRecord, field: string): unknown {
  if ((BUILT_IN as readonly string[]).includes(field)) return own(record, field);
  const written = own(record.metadata, field) ?? field.split('.').reduce<unknown>(own, record.metadata);
  return written ?? (field === 'metadata' ? undefined : own(record, field));
}

export function textOfValue(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return value.map(textOfValue).join(', ');
  if (typeof value === 'object')
    return Object.entries(value)
      .map(([key, inner]) => `${key}: ${textOfValue(inner)}`)
      .join(', ');
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : String(value);
}

export function labelOf(field: string, fields: Fields): string {
  const words = (field.split('.').at(-1) ?? field)
    .replace(/[_-]+/g, ' ')
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return definitionOf(field, fields)?.label ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function definitionOf(field: string, fields: Fields): FieldDefinition | undefined {
  return Object.hasOwn(fields, field) ? fields[field] : undefined;
}
