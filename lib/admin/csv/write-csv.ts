import { stringify } from 'csv-stringify/sync';

// A spreadsheet would run the first kind as a formula, and turn the second into a number or a date.
const NOT_TEXT = /^(\s*[=+\-@＝＋－＠]|[\t\r']|[\s.,:/%e-]*\d[\d\s.,:/%e-]*$)/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

function asText(cell: string): string {
  return NOT_TEXT.test(cell) && !ISO_DATE.test(cell) ? `'${cell}` : cell;
}

/** Undoes the apostrophe that `csvLines` puts before a cell, so that an export imports as it was. */
export function withoutTextMark(cell: string): string {
  return cell.startsWith("'") && NOT_TEXT.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** Excel reads a file as UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = '\ufeff';

/** Every cell is quoted, because a spreadsheet that splits at semicolons would otherwise start a cell inside one. */
export function csvLines(rows: string[][]): string {
  return stringify(
    rows.map((row) => row.map(asText)),
    { quoted: true, record_delimiter: 'windows' },
  );
}
