import { UserError } from '../../util/user-error';
import { type ColumnChoices, chooseColumns, scoreHeader } from './choose-columns';
import { isDirectoryExport } from './headings';
import { type ImportedPerson, parsePersonRow } from './parse-row';
import { parseCsvTable } from './parse-table';

export const MAX_CSV_BYTES = 4 * 1024 * 1024;
const MAX_REPORTED_PROBLEMS = 20;

export interface PeopleFile {
  people: ImportedPerson[];
  /** A directory's export never restores a person or changes an admin's account type, since admins decide those here. */
  fromDirectory: boolean;
  skippedRows: string[];
  usedColumns: string[];
  ignoredColumns: string[];
}

/**
 * Combines two rows with the same email, and throws if they conflict. A directory can have several accounts with one
 * email, and there the one with less access counts.
 */
function mergeRows(first: ImportedPerson, later: ImportedPerson, fromDirectory: boolean): ImportedPerson {
  const clash = (what: string) => new UserError(`An earlier row gives ${first.email} another ${what}.`);
  function agreed<Key extends 'name' | 'standing' | 'status'>(
    key: Key,
    narrowest?: ImportedPerson[Key],
  ): ImportedPerson[Key] {
    if (first[key] === undefined) return later[key];
    if (later[key] === undefined || first[key] === later[key]) return first[key];
    if (!fromDirectory) throw clash(key === 'standing' ? 'account type' : key);
    return narrowest ?? first[key];
  }
  for (const [role, until] of later.roles) {
    if (first.roles.has(role) && first.roles.get(role)?.getTime() !== until?.getTime())
      throw clash(`end date for ${role}`);
    first.roles.set(role, until);
  }
  return {
    ...first,
    name: agreed('name'),
    standing: agreed('standing', 'guest'),
    status: agreed('status', 'suspended'),
  };
}

function rowsError(heading: string, lines: string[]): UserError {
  const more = lines.length > MAX_REPORTED_PROBLEMS ? [`And ${lines.length - MAX_REPORTED_PROBLEMS} more rows.`] : [];
  return new UserError([heading, ...lines.slice(0, MAX_REPORTED_PROBLEMS), ...more].join('\n'));
}

/** Parses the people in a CSV file. If any rows are invalid, it throws one error that lists them. */
export function parsePeopleCsv(bytes: Uint8Array, choices: ColumnChoices = {}): PeopleFile {
  if (bytes.length > MAX_CSV_BYTES) throw new UserError('The file is larger than 4 MB. Split it.');
  const table = parseCsvTable(bytes, (headings) => scoreHeader(headings, choices));
  const { headings, rows } = table;
  if (rows.length === 0) throw new UserError('The file has a header and no people.');
  const columns = chooseColumns(table, choices);
  const fromDirectory = isDirectoryExport(headings);

  const people = new Map<string, ImportedPerson>();
  const problems: string[] = [];
  const skippedRows: string[] = [];
  for (const { number, cells } of rows) {
    try {
      if (cells.slice(headings.length).some(Boolean))
        throw new UserError('It has more cells than the header. Put quotes around a cell with a comma.');
      const person = parsePersonRow(cells, columns, fromDirectory);
      if ('skip' in person) {
        skippedRows.push(`Row ${number}: ${person.skip}`);
        continue;
      }
      const earlier = people.get(person.email);
      people.set(person.email, earlier ? mergeRows(earlier, person, fromDirectory) : person);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(`Row ${number}: ${error.message}`);
    }
  }
  if (problems.length > 0) throw rowsError('Nothing was imported.', problems);
  if (people.size === 0) throw rowsError('The file has nobody to import.', skippedRows);
  const used = new Set(columns.map(({ index }) => index));
  return {
    people: [...people.values()],
    fromDirectory,
    skippedRows,
    usedColumns: headings.filter((_, index) => used.has(index)),
    ignoredColumns: headings.filter((heading, index) => heading && !used.has(index)),
  };
}
