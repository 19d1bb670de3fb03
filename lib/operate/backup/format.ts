import { z } from 'zod';
import { UserError } from '../../user-error';

export const FORMAT = 'carrel-export';
export const VERSION = 1;

/** An export is lines of JSON: a heading, one line for each row with parents before children, and an ending. */
const headingSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  createdAt: z.string(),
  /** The rows have the shape that these gave the tables. */
  migrations: z.array(z.string()),
});

const lineSchema = z.union([
  z.object({ table: z.string(), row: z.record(z.string(), z.unknown()) }),
  z.object({ end: z.literal(true), rows: z.number() }),
]);

export type Heading = z.infer<typeof headingSchema>;

/** Some rows of one table, each as its line. They stay text, so that no number loses a digit on the way. */
export interface Batch {
  table: string;
  lines: string[];
}

export const BATCH_SIZE = 2_000;

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function headingFrom(line = ''): Heading {
  const { data } = headingSchema.safeParse(parsed(line));
  if (!data) throw new UserError('This is not a file that "carrel export" wrote.');
  if (data.version !== VERSION)
    throw new UserError(
      `This export has format ${data.version}, and this Carrel reads format ${VERSION}. Upgrade Carrel.`,
    );
  return data;
}

/** The rows that follow the heading. It throws at the end if any is missing. */
export async function* batchesFrom(lines: AsyncIterable<string>): AsyncGenerator<Batch> {
  let batch: Batch | undefined;
  let rows = 0;
  let promised: number | undefined;
  for await (const line of lines) {
    if (line.trim() === '') continue;
    const { data } = lineSchema.safeParse(parsed(line));
    if (!data || promised !== undefined) throw new UserError(`The export is damaged after row ${rows}.`);
    if ('end' in data) {
      promised = data.rows;
      continue;
    }
    if (batch?.table !== data.table || batch.lines.length === BATCH_SIZE) {
      if (batch) yield batch;
      batch = { table: data.table, lines: [] };
    }
    batch.lines.push(line);
    rows++;
  }
  if (promised !== rows)
    throw new UserError(`The export is incomplete: it breaks off, or lacks rows, after row ${rows}.`);
  if (batch) yield batch;
}
