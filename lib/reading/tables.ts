import type { TableQuery } from '../metadata/query';
import { type DocRecord, fieldValue, textOfValue } from '../metadata/record';
import { folded, selectDocs, sortDocs } from '../metadata/select';
import type { StoredPage } from '../store/manifest';
import type { TableState, TableView } from '../theme/content/doc-table';
import type { Reading } from './reading';
import { docsScopeFor, fieldsFor, recordsIn } from './records';

export const LONGEST_QUERY = 200;

/** A reader's choices for one table of a page, from the query string. A sort must name one of its columns. */
export function tableState(search: URLSearchParams, number: number, { columns }: TableQuery): TableState {
  const sort = search.get(`t${number}-sort`) ?? '';
  return {
    sort: columns.some(({ field }) => field === sort.replace(/^-/, '')) ? sort : undefined,
    filter: (search.get(`t${number}-q`) ?? '').slice(0, LONGEST_QUERY).trim(),
    page: Math.max(1, Number.parseInt(search.get(`t${number}-page`) ?? '', 10) || 1),
  };
}

/** Every row of a table for this reader, filtered and in order. */
export function tableRows(
  reading: Reading,
  page: StoredPage,
  query: TableQuery,
  { sort, filter }: TableState,
): DocRecord[] {
  const scope = docsScopeFor(reading, page);
  const fields = fieldsFor(reading);
  // A condition may compare with today's date.
  const key = `table ${page.url} ${JSON.stringify(query)} ${new Date().toISOString().slice(0, 10)}`;
  const all = reading.keep(key, () => {
    const others = scope ? recordsIn(reading, scope).filter(({ id }) => id !== page.doc?.id) : [];
    const chosen = selectDocs(others, query, fields);
    return query.groupBy ? sortDocs(chosen, [query.groupBy], fields) : chosen;
  });
  const words = folded(filter).split(/\s+/).filter(Boolean);
  const shown = [...query.columns.map(({ field }) => field), ...(query.groupBy ? [query.groupBy] : [])];
  const matching = all.filter((record) => {
    const text = words.length > 0 ? folded(shown.map((field) => textOfValue(fieldValue(record, field))).join(' ')) : '';
    return words.every((word) => text.includes(word));
  });
  return sort ? sortDocs(matching, [...(query.groupBy ? [query.groupBy] : []), sort], fields) : matching;
}

export function tableView(
  reading: Reading,
  page: StoredPage,
  query: TableQuery,
  number: number,
  search: URLSearchParams,
): TableView {
  const asked = tableState(search, number, query);
  const rows = tableRows(reading, page, query, asked);
  const state = { ...asked, page: Math.min(asked.page, Math.max(1, Math.ceil(rows.length / query.pageSize))) };
  const start = (state.page - 1) * query.pageSize;
  return {
    query,
    number,
    state,
    pageUrl: page.url,
    fields: fieldsFor(reading),
    total: rows.length,
    rows: rows.slice(start, start + query.pageSize),
  };
}
