import { ContentError } from '../model/content-error';
import type { Column, Scalar, TableQuery } from '../model/doc-query';
import { isRecord } from '../util/is-record';

const OPERATORS = ['not', 'contains', 'exists', 'gt', 'gte', 'lt', 'lte'] as const;

const FIELD_NAME = /^[^\s.,][^,]{0,99}$/;

const isScalar = (value: unknown): value is Scalar => ['string', 'number', 'boolean'].includes(typeof value);
const isScalarOrList = (value: unknown): boolean => isScalar(value) || (Array.isArray(value) && value.every(isScalar));
const isFieldName = (value: unknown): value is string => typeof value === 'string' && FIELD_NAME.test(value);
const isCountUpTo =
  (max: number) =>
  (value: unknown): boolean =>
    Number.isInteger(Number(value)) && Number(value) >= 1 && Number(value) <= max;

function isCondition(value: unknown): boolean {
  if (!isRecord(value)) return isScalarOrList(value);
  return Object.entries(value).every(
    ([operator, operand]) =>
      (OPERATORS as readonly string[]).includes(operator) && (operator === 'not' ? isScalarOrList : isScalar)(operand),
  );
}

/** Takes a list of fields, or one text such as `-since, title` or `since desc`. */
export function parseSortFields(sort: string | string[]): string[] {
  if (typeof sort !== 'string') return sort;
  return sort.split(',').map((field) =>
    field
      .trim()
      .replace(/^(.*?)\s+desc$/i, '-$1')
      .replace(/\s+asc$/i, ''),
  );
}

/** Each attribute with its test and an example. This runs in browsers too, so it does not use Zod. */
const ATTRIBUTES: Record<string, [isValid: (value: unknown) => boolean, example: string]> = {
  from: [(value) => typeof value === 'string', 'from="reference"'],
  columns: [
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((column) => isFieldName(isRecord(column) ? column.field : column)),
    "columns={['title', {field: 'since', label: 'Added in'}]}",
  ],
  where: [
    (value) => isRecord(value) && Object.values(value).every(isCondition),
    `where={{status: 'stable', since: {gte: '1.2'}}}. The operators are ${OPERATORS.join(', ')}`,
  ],
  sort: [
    (value) => (typeof value === 'string' || Array.isArray(value)) && parseSortFields(value).every(isFieldName),
    'sort="-since, title"',
  ],
  groupBy: [isFieldName, 'groupBy="status"'],
  limit: [isCountUpTo(1e6), 'limit={10}'],
  pageSize: [isCountUpTo(500), 'pageSize={50}, at most 500'],
  layout: [(value) => value === 'table' || value === 'board', 'layout="board"'],
};

export function parseTableQuery(props: Record<string, unknown>): TableQuery {
  for (const [name, value] of Object.entries(props)) {
    const rule = Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name] : undefined;
    if (!rule)
      throw new ContentError(
        `<DocTable> has no attribute "${name}"`,
        `It takes ${Object.keys(ATTRIBUTES).join(', ')}.`,
      );
    if (value !== undefined && !rule[0](value))
      throw new ContentError(`The "${name}" of <DocTable> is not valid`, `Write it like ${rule[1]}.`);
  }
  const given = props as Partial<Omit<TableQuery, 'columns'>> & { columns?: (string | Column)[] };
  if (given.layout === 'board' && !given.groupBy)
    throw new ContentError('A board needs "groupBy"', 'Add it, such as groupBy="status".');
  return {
    ...given,
    columns: (given.columns ?? ['title', 'description']).map((column) =>
      typeof column === 'string' ? { field: column } : column,
    ),
    sort: given.sort && parseSortFields(given.sort),
    limit: given.limit && Number(given.limit),
    pageSize: Number(given.pageSize ?? 50),
    layout: given.layout ?? 'table',
  };
}
