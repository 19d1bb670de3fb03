import { ContentFault } from '../mdx/content-fault';

export type Scalar = string | number | boolean;

const OPERATORS = ['not', 'contains', 'exists', 'gt', 'gte', 'lt', 'lte'] as const;

export type Operators = { not?: Scalar | Scalar[]; contains?: Scalar; exists?: boolean } & Partial<
  Record<'gt' | 'gte' | 'lt' | 'lte', Scalar>
>;

/** A value that a field must have, a list of which it must have one, or comparisons that must all hold. */
export type Condition = Scalar | Scalar[] | Operators;

export interface DocQuery {
  /** A folder of the docs. */
  from?: string;
  where?: Record<string, Condition>;
  /** Field names, each with a leading `-` for descending order. */
  sort?: string | string[];
  limit?: number;
}

export interface Column {
  field: string;
  label?: string;
}

export interface TableQuery extends DocQuery {
  sort?: string[];
  columns: Column[];
  groupBy?: string;
  pageSize: number;
  /** `board` shows each group as a column of cards. */
  layout: 'table' | 'board';
}

const FIELD = /^[^\s.,][^,]{0,99}$/;

const isScalar = (value: unknown): value is Scalar => ['string', 'number', 'boolean'].includes(typeof value);
const isScalars = (value: unknown): boolean => isScalar(value) || (Array.isArray(value) && value.every(isScalar));
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isField = (value: unknown): value is string => typeof value === 'string' && FIELD.test(value);
const isCount =
  (most: number) =>
  (value: unknown): boolean =>
    Number.isInteger(Number(value)) && Number(value) >= 1 && Number(value) <= most;

function isCondition(value: unknown): boolean {
  if (!isObject(value)) return isScalars(value);
  return Object.entries(value).every(
    ([operator, operand]) =>
      (OPERATORS as readonly string[]).includes(operator) && (operator === 'not' ? isScalars : isScalar)(operand),
  );
}

/** Takes a list of fields, or one text such as `-since, title` or `since desc`. */
export function sortFields(sort: string | string[]): string[] {
  if (typeof sort !== 'string') return sort;
  return sort.split(',').map((field) =>
    field
      .trim()
      .replace(/^(.*?)\s+desc$/i, '-$1')
      .replace(/\s+asc$/i, ''),
  );
}

/** Each attribute with its test and an example. This runs in browsers too, which is why it is no Zod schema. */
const ATTRIBUTES: Record<string, [isValid: (value: unknown) => boolean, example: string]> = {
  from: [(value) => typeof value === 'string', 'from="reference"'],
  columns: [
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((column) => isField(isObject(column) ? column.field : column)),
    "columns={['title', {field: 'since', label: 'Added in'}]}",
  ],
  where: [
    (value) => isObject(value) && Object.values(value).every(isCondition),
    `where={{status: 'stable', since: {gte: '1.2'}}}. The operators are ${OPERATORS.join(', ')}`,
  ],
  sort: [
    (value) => (typeof value === 'string' || Array.isArray(value)) && sortFields(value).every(isField),
    'sort="-since, title"',
  ],
  groupBy: [isField, 'groupBy="status"'],
  limit: [isCount(1e6), 'limit={10}'],
  pageSize: [isCount(500), 'pageSize={50}, at most 500'],
  layout: [(value) => value === 'table' || value === 'board', 'layout="board"'],
};

export function parseTableQuery(props: Record<string, unknown>): TableQuery {
  for (const [name, value] of Object.entries(props)) {
    const rule = Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name] : undefined;
    if (!rule)
      throw new ContentFault(
        `<DocTable> has no attribute "${name}"`,
        `It takes ${Object.keys(ATTRIBUTES).join(', ')}.`,
      );
    if (value !== undefined && !rule[0](value))
      throw new ContentFault(`The "${name}" of <DocTable> is not valid`, `Write it like ${rule[1]}.`);
  }
  const given = props as Partial<Omit<TableQuery, 'columns'>> & { columns?: (string | Column)[] };
  if (given.layout === 'board' && !given.groupBy)
    throw new ContentFault('A board needs "groupBy"', 'Add it, such as groupBy="status".');
  return {
    ...given,
    columns: (given.columns ?? ['title', 'description']).map((column) =>
      typeof column === 'string' ? { field: column } : column,
    ),
    sort: given.sort && sortFields(given.sort),
    limit: given.limit && Number(given.limit),
    pageSize: Number(given.pageSize ?? 50),
    layout: given.layout ?? 'table',
  };
}
