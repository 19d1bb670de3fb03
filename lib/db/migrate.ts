import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { messageOf, UserError } from '../user-error';

// The lock and the table are those of `prisma migrate deploy`, so either one can follow the other.
const LOCK = 72707369;
const MIGRATIONS_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

async function pendingIn(client: pg.Client, names: string[]): Promise<string[]> {
  const table = await client.query("SELECT to_regclass('_prisma_migrations') AS name");
  if (!table.rows[0].name) return names;
  const { rows } = await client.query('SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL');
  return names.filter((name) => !rows.some((row) => row.migration_name === name));
}

async function apply(client: pg.Client, folder: string, name: string): Promise<void> {
  const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
  await client.query(sql).catch((error: unknown) => {
    throw new UserError(`The migration ${name} failed, and the database is as it was: ${messageOf(error)}`);
  });
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
  );
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    // A lost connection also fails the query in hand, which is where it is reported.
    client.on('error', () => {});
    await client.connect();
    return client;
  } catch (error) {
    const reason = messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new UserError(`Cannot reach the database: ${reason}. Check DATABASE_URL, and that Postgres is running.`);
  }
}

/** Applies what is missing in one transaction, and returns its names. It needs none of Prisma's native engines. */
export async function migrate(url: string, folder: string): Promise<string[]> {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
  const client = await connect(url);
  try {
    if ((await pendingIn(client, names)).length === 0) return [];
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCK})`);
    await client.query(MIGRATIONS_TABLE);
    const pending = await pendingIn(client, names);
    for (const name of pending) await apply(client, folder, name);
    await client.query('COMMIT');
    return pending;
  } finally {
    await client.end();
  }
}
