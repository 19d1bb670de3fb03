import { stringify } from 'csv-stringify/sync';
import { createElement } from 'react';
import { HttpError } from '../http/responses';
import type { Part } from '../mdx/body';
import type { TableQuery } from '../metadata/query';
import { fieldValue, labelOf, textOfValue } from '../metadata/record';
import { TableResults } from '../theme/content/doc-table';
import { expand, htmlOf } from '../theme/content/expand';
import { namedRoute } from './api';
import { bodyOf } from './blobs';
import { partsFor } from './body';
import { textResponse } from './made-files';
import type { Reading } from './reading';
import { fieldsFor } from './records';
import { tableRows, tableState, tableView } from './tables';

function tablesIn(reading: Reading, parts: readonly Part[]): TableQuery[] {
  return partsFor(reading.reader, parts).flatMap((part) => {
    if (typeof part === 'string') return [];
    return part.kind === 'table' ? [part.query] : part.kind === 'live' ? tablesIn(reading, part.holes.flat()) : [];
  });
}

/** One table of a page, as its author defined it: its results as HTML, or all its rows as CSV. */
export function tableResponse(reading: Reading, search: URLSearchParams): Response {
  const route = namedRoute(reading, search.get('page'));
  const number = Number(search.get('table'));
  const query = route.kind === 'page' ? tablesIn(reading, bodyOf(reading, route.page).parts)[number - 1] : undefined;
  if (route.kind !== 'page' || !query) throw new HttpError(404, 'The page has no such table.');
  const { page } = route;
  if (search.get('format') !== 'csv')
    return textResponse(
      htmlOf(expand(createElement(TableResults, { view: tableView(reading, page, query, number, search) }))),
      'text/html',
    );

  const { groupBy } = query;
  const columns =
    groupBy && !query.columns.some(({ field }) => field === groupBy)
      ? [{ field: groupBy }, ...query.columns]
      : query.columns;
  const head = columns.map(({ field, label }) => label ?? labelOf(field, fieldsFor(reading)));
  const rows = tableRows(reading, page, query, tableState(search, number, query)).map((record) =>
    columns.map(({ field }) => textOfValue(fieldValue(record, field))),
  );
  const response = textResponse(
    stringify([head, ...rows], { bom: true, escape_formulas: true, record_delimiter: 'windows', quoted: true }),
    'text/csv',
  );
  response.headers.set(
    'content-disposition',
    `attachment; filename="${
      page.title
        .replace(/[^\w-]+/g, '-')
        .replace(/^-|-$/g, '')
        .toLowerCase() || 'table'
    }.csv"`,
  );
  return response;
}
