import { parse } from 'csv-parse/sync';
import { decodeText, misreadLine } from '../../decode-text';
import { messageOf, UserError } from '../../user-error';
import { withoutTextMark } from './write-csv';

export interface Table<Column> {
  /** The headings that mean nothing here. */
  ignored: string[];
  rows: { number: number; cells: Map<Column, string>; overflow: boolean }[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 20;
const MOST_ROWS = 50_000;
/** Leaves room for a blank row after each one. */
const MOST_RECORDS = 2 * MOST_ROWS + HEADER_WITHIN;
const LONG_LINE = /^.{65537}/m;

/** A spreadsheet may write a million empty rows below its table. */
function withoutEmptyTail(text: string): string {
  let end = text.length;
  while (end > 0 && ',;|\t \r\n'.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

function textOf(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text.startsWith('PK') && text.includes('\0')) throw new UserError('This is a workbook. Save it as CSV first.');
  const misread = misreadLine(bytes);
  if (misread) throw new UserError(`Line ${misread} is neither UTF-8 nor Windows-1252. Save the file as "CSV UTF-8".`);
  if (LONG_LINE.test(text)) throw new UserError('The file has a line of more than 65,536 characters. Is it CSV?');
  return withoutEmptyTail(text);
}

function tidy(cell: string): string {
  const text = cell
    .normalize('NFC')
    .replaceAll('\u00a0', ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .trim();
  return withoutTextMark(text.replace(/^="(.*)"$/s, '$1'));
}

function recordsOf(text: string, delimiter: string, to: number): string[][] {
  const options = { delimiter, to, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' };
  return parse(text, { ...options, record_delimiter: ['\r\n', '\n', '\r'] }).map((cells) => cells.map(tidy));
}

function firstRecords(text: string, delimiter: string): string[][] {
  try {
    return recordsOf(text, delimiter, HEADER_WITHIN);
  } catch {
    // A quote that never closes is reported, with its line, when the whole file is read.
    return recordsOf(text.replaceAll('"', ''), delimiter, HEADER_WITHIN);
  }
}

/** Reads a table as spreadsheets save it. Its header is the fullest early row that has the `key` column. */
export function readTable<Column>(
  bytes: Uint8Array,
  columnOf: (heading: string) => Column | undefined,
  key: Column,
): Table<Column> {
  const text = textOf(bytes);

  const [header] = DELIMITERS.flatMap((delimiter) =>
    firstRecords(text, delimiter).map((headings, at) => ({ delimiter, at, headings, columns: headings.map(columnOf) })),
  )
    .filter(({ columns }) => columns.includes(key))
    .sort((a, b) => b.columns.filter(Boolean).length - a.columns.filter(Boolean).length);
  if (!header) throw new UserError(`No header row was found. The file needs a column named "${key}".`);

  const { delimiter, at, headings, columns } = header;
  const twice = columns.find((column, index) => column && columns.indexOf(column) !== index);
  if (twice) throw new UserError(`Row ${at + 1}: two columns mean "${twice}". Remove one of them.`);

  let records: string[][];
  try {
    records = recordsOf(text, delimiter, MOST_RECORDS + 1);
  } catch (error) {
    throw new UserError(`The file cannot be read as CSV. ${messageOf(error)}.`);
  }
  const rows = records.flatMap((record, index) => {
    if (index <= at || record.every((cell) => cell === '') || record.join() === headings.join()) return [];
    const cells = new Map(
      columns.flatMap((column, position) => (column ? [[column, record[position] ?? ''] as const] : [])),
    );
    return [{ number: index + 1, cells, overflow: record.slice(headings.length).some(Boolean) }];
  });
  if (records.length > MOST_RECORDS || rows.length > MOST_ROWS)
    throw new UserError('The file has more than 50,000 rows. Split it.');
  return { rows, ignored: headings.filter((heading, index) => heading && !columns[index]) };
}
