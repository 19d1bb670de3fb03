import type { ReactNode } from 'react';
import { type DocRecord, definitionOf, type Fields, fieldValue, labelOf, textOfValue } from '../../metadata/record';

interface FieldProps {
  record: DocRecord;
  field: string;
  fields: Fields;
}

const DATE = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });

/** One value, drawn as its type asks. It is always text, wherever it came from. */
export function FieldValue({ record, field, fields }: FieldProps): ReactNode {
  const value = fieldValue(record, field);
  const text = textOfValue(value);
  const { type, choices = {} } = definitionOf(field, fields) ?? {};
  if (text === '') return null;
  if (type === 'choice' || field === 'tags') {
    return [value]
      .flat()
      .map(String)
      .map((one) => (
        <span key={one} className={`carrel-badge carrel-badge--${Object.hasOwn(choices, one) ? choices[one] : 'gray'}`}>
          {one}
        </span>
      ));
  }
  if (type === 'date' && !Number.isNaN(Date.parse(text)))
    return <time dateTime={text}>{DATE.format(new Date(text))}</time>;
  return type === 'person' && /^[^\s@,?&]+@[^\s@,?&]+$/.test(text) ? <a href={`mailto:${text}`}>{text}</a> : text;
}

export function FieldList({
  record,
  shown,
  fields,
}: {
  record: DocRecord;
  shown: string[];
  fields: Fields;
}): ReactNode {
  return shown
    .filter((field) => textOfValue(fieldValue(record, field)))
    .map((field) => (
      <span key={field} className="carrel-field">
        <span>{labelOf(field, fields)}</span>
        <span>
          <FieldValue record={record} field={field} fields={fields} />
        </span>
      </span>
    ));
}

export function DocReference({
  record,
  label,
  shown,
  fields,
}: {
  record: DocRecord;
  label?: string;
  shown: string[];
  fields: Fields;
}): ReactNode {
  const id = `ref-${[record.id, ...shown].join('-').replace(/\s/g, '_')}`;
  return (
    <span className="carrel-ref">
      <a href={record.url} aria-describedby={id}>
        {label ?? record.title}
      </a>
      <span id={id} role="tooltip" className="carrel-ref__card" data-chrome="">
        <strong>{record.title}</strong>
        {record.description && <span>{record.description}</span>}
        <FieldList record={record} shown={shown} fields={fields} />
      </span>
    </span>
  );
}

export function SeeAlsoList({
  records,
  field,
  fields,
}: {
  records: DocRecord[];
  field: string;
  fields: Fields;
}): ReactNode {
  if (records.length === 0) return null;
  return (
    <ul className="carrel-see-also">
      {records.map((record) => (
        <li key={record.id}>
          <a href={record.url}>{record.title}</a>
          {textOfValue(fieldValue(record, field)) && ': '}
          <FieldValue record={record} field={field} fields={fields} />
        </li>
      ))}
    </ul>
  );
}
