import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { withConnection } from '../../db/connection';
import { stateIn } from '../../db/migrate';
import { UserError } from '../../user-error';
import { FORMAT, type Heading, VERSION } from './format';
import { batchesIn, tablesOf } from './tables';

/** Writes one moment of a database, and gives the number of rows. It migrates nothing, so it can precede an upgrade. */
export function exportDatabase(url: string, folder: string, output: Writable): Promise<number> {
  return withConnection(url, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const { applied, unknown } = await stateIn(client, folder);
    if (applied.length === 0)
      throw new UserError('Carrel has never used this database, so there is nothing to export. Check DATABASE_URL.');
    if (unknown.length > 0)
      throw new UserError(`A newer Carrel has migrated this database (${unknown.join(', ')}). Export with that one.`);

    const tables = await tablesOf(client, folder, applied);
    const heading: Heading = {
      format: FORMAT,
      version: VERSION,
      createdAt: new Date().toISOString(),
      migrations: applied,
    };
    let rows = 0;
    async function* text(): AsyncGenerator<string> {
      yield `${JSON.stringify(heading)}\n`;
      for await (const { lines } of batchesIn(client, tables)) {
        rows += lines.length;
        yield `${lines.join('\n')}\n`;
      }
      yield `${JSON.stringify({ end: true, rows })}\n`;
    }
    await pipeline(text, output);
    return rows;
  });
}
