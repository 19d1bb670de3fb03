import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import pg from 'pg';
import { withConnection } from '../../db/connection';
import { migrate, migrationsIn, sqlOf, stateIn } from '../../db/migrate';
import { messageOf, UserError } from '../../user-error';
import { type Batch, batchesFrom, headingFrom } from './format';
import { batchesIn, fillTables, qualified, type Tables, tablesOf } from './tables';

const WORKSHOP = 'carrel_import';

/** What a server writes by itself, before anyone has used it. */
const BOOKKEEPING = ['RateLimit', 'SeenBuild', 'SeenFile', 'SeenPage', 'SetupLink', 'SignInCode'];

async function assertUnused(client: pg.Client, tables: Tables): Promise<void> {
  for (const name of tables.names.filter((table) => !BOOKKEEPING.includes(table))) {
    const { rowCount } = await client.query(`SELECT FROM ${qualified(tables, name)} LIMIT 1`);
    if (rowCount)
      throw new UserError(`The database is in use: its table ${name} has rows. Export it first, then add --replace.`);
  }
}

/** Gives an older export's rows today's shape, by running the migrations since on them in a schema of their own. */
async function upgraded(client: pg.Client, folder: string, had: string[], rows: AsyncIterable<Batch>): Promise<Tables> {
  const all = migrationsIn(folder);
  const { search_path: before } = (await client.query('SHOW search_path')).rows[0];
  await client.query(`CREATE SCHEMA ${WORKSHOP}; SET LOCAL search_path TO ${WORKSHOP}`);
  for (const name of all.filter((one) => had.includes(one))) await client.query(sqlOf(folder, name));
  await fillTables(client, await tablesOf(client, folder, had), rows);
  for (const name of all.filter((one) => !had.includes(one))) await client.query(sqlOf(folder, name));
  const tables = await tablesOf(client, folder, all);
  await client.query("SELECT set_config('search_path', $1, true)", [before]);
  return tables;
}

async function load(client: pg.Client, folder: string, had: string[], rows: AsyncIterable<Batch>, replace: boolean) {
  const { applied, unknown } = await stateIn(client, folder);
  if (unknown.length > 0) throw new UserError(`A newer Carrel has migrated this database (${unknown.join(', ')}).`);
  // Admins' changes take the same lock, so none falls between the check and the import.
  await client.query('BEGIN; SELECT id FROM "AccessVersion" FOR UPDATE');
  const tables = await tablesOf(client, folder, applied);
  if (!replace) await assertUnused(client, tables);
  const isOlder = applied.some((name) => !had.includes(name));
  const count = await fillTables(
    client,
    tables,
    isOlder ? batchesIn(client, await upgraded(client, folder, had, rows)) : rows,
  );
  if (isOlder) await client.query(`DROP SCHEMA ${WORKSHOP} CASCADE`);
  await client.query('COMMIT');
  return count;
}

/** Makes a database hold what an export holds, in one transaction, and gives the number of rows. */
export async function importDatabase(url: string, folder: string, input: Readable, replace = false): Promise<number> {
  const lines = createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })[Symbol.asyncIterator]();
  try {
    const { migrations } = headingFrom((await lines.next()).value);
    const unknown = migrations.filter((name) => !migrationsIn(folder).includes(name));
    if (unknown.length > 0)
      throw new UserError(`A newer Carrel wrote this export (${unknown.join(', ')}). Upgrade Carrel.`);
    await migrate(url, folder);
    return await withConnection(url, (client) => load(client, folder, migrations, batchesFrom(lines), replace));
  } catch (error) {
    if (error instanceof UserError) throw new UserError(`${error.message} Nothing was imported.`);
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new UserError(`Postgres refused the export: ${messageOf(error)}. Nothing was imported.`);
  } finally {
    input.destroy();
  }
}
