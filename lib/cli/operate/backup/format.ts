import * as z from 'zod';
import { UserError } from '../../../util/user-error';

export const EXPORT_FORMAT = 'carrel-export';
export const EXPORT_VERSION = 1;

/**
 * An export is JSON Lines: a header, one line for each row with parent tables before their children, and an end marker.
 */
const headerSchema = z.object({
  format: z.literal(EXPORT_FORMAT),
  version: z.number(),
  createdAt: z.string(),
  /** The migrations that had been applied, which determine the shape of the rows. */
  migrations: z.array(z.string()),
});

const lineSchema = z.union([
  z.object({ table: z.string(), row: z.record(z.string(), z.unknown()) }),
  z.object({ end: z.literal(true), rows: z.number() }),
]);

export type ExportHeader = z.infer<typeof headerSchema>;

/** Some rows of one table, each as its line. They stay text, so that no number loses a digit on the way. */
export interface Batch {
  table: string;
  lines: string[];
}

export const BATCH_SIZE = 2_000;

function tryParseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function parseExportHeader(line = ''): ExportHeader {
  const { data } = headerSchema.safeParse(tryParseJson(line));
  if (!data) throw new UserError('This is not a file that "carrel export" wrote.');
  if (data.version !== EXPORT_VERSION)
    throw new UserError(
      `This export has format ${data.version}, and this Carrel reads format ${EXPORT_VERSION}. Upgrade Carrel.`,
    );
  return data;
}

/** Parses the rows that follow the header. It throws at the end if any is missing. */
export async function* parseBatches(lines: AsyncIterable<string>): AsyncGenerator<Batch> {
  let batch: Batch | undefined;
  let rows = 0;
  let expectedRows: number | undefined;
  for await (const line of lines) {
    if (line.trim() === '') continue;
    const { data } = lineSchema.safeParse(tryParseJson(line));
    if (!data || expectedRows !== undefined) throw new UserError(`The export is damaged after row ${rows}.`);
    if ('end' in data) {
      expectedRows = data.rows;
      continue;
    }
    if (batch?.table !== data.table || batch.lines.length === BATCH_SIZE) {
      if (batch) yield batch;
      batch = { table: data.table, lines: [] };
    }
    batch.lines.push(line);
    rows++;
  }
  if (expectedRows !== rows)
    throw new UserError(`The export is incomplete: it breaks off, or lacks rows, after row ${rows}.`);
  if (batch) yield batch;
}
