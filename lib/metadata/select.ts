import { folderPlace } from '../access/place';
import type { FieldDefinition } from '../site/config/carrel-schema';
import { compareValues, isEmpty } from './compare';
import { type Condition, type DocQuery, type Scalar, sortFields } from './query';
import { type DocRecord, definitionOf, type Fields, fieldValue, textOfValue } from './record';

export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function meets(value: unknown, condition: Condition, definition: FieldDefinition | undefined): boolean {
  const isOneOf = (wanted: Scalar | Scalar[]): boolean =>
    [wanted]
      .flat()
      .some((one) => [value].flat().some((held) => textOfValue(held).toLowerCase() === textOfValue(one).toLowerCase()));
  if (typeof condition !== 'object' || Array.isArray(condition)) return isOneOf(condition);

  const { not, contains, exists, gt, gte, lt, lte } = condition;
  const holds = (bound: Scalar | undefined, test: (order: number) => boolean): boolean => {
    const known = bound === 'today' ? new Date().toISOString().slice(0, 10) : bound;
    return known === undefined || (!isEmpty(value) && test(compareValues(value, known, definition)));
  };
  return (
    (not === undefined || !isOneOf(not)) &&
    (exists === undefined || exists !== isEmpty(value)) &&
    (contains === undefined || folded(textOfValue(value)).includes(folded(String(contains)))) &&
    holds(gt, (order) => order > 0) &&
    holds(gte, (order) => order >= 0) &&
    holds(lt, (order) => order < 0) &&
    holds(lte, (order) => order <= 0)
  );
}

export function isInFolder({ folder }: Pick<DocRecord, 'folder'>, from: string): boolean {
  const wanted = folderPlace(from);
  return wanted === '' || `${folder}/`.startsWith(`${wanted}/`);
}

/** Sorts by each field in turn. Pages with no value come last in either direction. */
export function sortDocs(records: readonly DocRecord[], sort: readonly string[], fields: Fields): DocRecord[] {
  const keys = sort.map((written) => ({ field: written.replace(/^-/, ''), sign: written.startsWith('-') ? -1 : 1 }));
  const rows = records.map((record) => ({ record, values: keys.map(({ field }) => fieldValue(record, field)) }));
  rows.sort((a, b) => {
    for (const [at, { field, sign }] of keys.entries()) {
      const [valueA, valueB] = [a.values[at], b.values[at]];
      const order =
        Number(isEmpty(valueA)) - Number(isEmpty(valueB)) ||
        sign * compareValues(valueA, valueB, definitionOf(field, fields));
      if (order !== 0) return order;
    }
    return 0;
  });
  return rows.map(({ record }) => record);
}

/** The one query that tables, site components and the API all run, each over what its reader may read. */
export function selectDocs(
  records: readonly DocRecord[],
  { from = '', where = {}, sort = ['title'], limit }: DocQuery,
  fields: Fields,
): DocRecord[] {
  const conditions = Object.entries(where);
  const chosen = records.filter(
    (record) =>
      isInFolder(record, from) &&
      conditions.every(([field, condition]) =>
        meets(fieldValue(record, field), condition, definitionOf(field, fields)),
      ),
  );
  return sortDocs(chosen, [...sortFields(sort), 'title'], fields).slice(0, limit);
}
