import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, inject, test } from 'vitest';
import { exportDatabase } from '@/lib/cli/operate/backup/export';
import { importDatabase } from '@/lib/cli/operate/backup/import';
import { migrate } from '@/lib/db/migrate';
import { freshDatabase, query, startPostgres } from '../../support/postgres';
import { runCarrel } from '../../support/server';
import { scratchFolder, writeFiles } from '../../support/site';

const MIGRATIONS = 'prisma/migrations';

const ROWS = `
  INSERT INTO "Person" (id, email, name, standing, "createdAt")
    VALUES ('p', 'ana@example.com', E'Ana "日本"\\n\\\\ \\u2028', 'admin', '2026-03-01 23:59:59.123');
  INSERT INTO "Role" (name) VALUES ('hr');
  INSERT INTO "Membership" ("personId", "roleName") VALUES ('p', 'hr');
  INSERT INTO "Rule" (place, kind, roles, "byManager") VALUES ('docs/hr', 'roles', ARRAY['hr', 'a,"b"'], true);
  INSERT INTO "Grant" (id, place, "personId", manages, "mayShare") VALUES ('g', 'docs/hr', 'p', true, true);
  INSERT INTO "AuditEntry" (actor, action, subject, detail, client)
    SELECT 'ana', 'sign-in', '', n::text, '' FROM generate_series(1, 4500) n`;

const empty = (): Promise<string> => freshDatabase(inject('postgresUrl'));

async function filled(): Promise<string> {
  const url = await empty();
  await migrate(url, MIGRATIONS);
  await query(url, ROWS);
  return url;
}

async function exported(url: string, migrations = MIGRATIONS): Promise<string> {
  const output = new PassThrough();
  return (await Promise.all([text(output), exportDatabase(url, migrations, output)]))[0];
}

const rowsOf = (written: string): string[] => written.split('\n').slice(1).sort();

function withMigration(sql: string): string {
  const folder = scratchFolder();
  cpSync(MIGRATIONS, folder, { recursive: true });
  return writeFiles(folder, { '9999_later/migration.sql': sql });
}

test('everything comes back the same from Postgres to the embedded database and on to another Postgres', async () => {
  const [source, target, CARREL_HOME] = [await filled(), await empty(), scratchFolder()];
  const steps = [
    [['export', 'first'], source],
    [['import', 'first'], ''],
    [['export', 'second'], ''],
    [['import', 'second'], target],
  ] as const;
  for (const [args, DATABASE_URL] of steps)
    expect(await runCarrel([...args], { CARREL_HOME, DATABASE_URL })).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('4,505 rows'),
    });

  const first = join(CARREL_HOME, 'first');
  expect(rowsOf(await exported(target))).toEqual(rowsOf(readFileSync(first, 'utf8')));
  expect(statSync(first).mode & 0o777).toBe(0o600);
  const added = `INSERT INTO "AuditEntry" (actor, action, subject, detail, client) VALUES ('', '', '', '', '') RETURNING id`;
  expect(await query(target, added)).toEqual([{ id: 4501 }]);
  expect((await runCarrel(['export', 'first'], { CARREL_HOME })).stderr).toContain('exists already');
  expect(await runCarrel(['migrate'], { CARREL_HOME, DATABASE_URL: '' })).toMatchObject({ code: 0 });
}, 180_000);

test('an import refuses a direct URL that leads to another server, even with the same database name', async () => {
  const [DATABASE_URL_UNPOOLED, other, CARREL_HOME] = [await filled(), await startPostgres(), scratchFolder()];
  try {
    const { pathname } = new URL(DATABASE_URL_UNPOOLED);
    await query(other.url, `CREATE DATABASE ${pathname.slice(1)}`);
    const blank = await empty();
    await migrate(blank, MIGRATIONS);
    writeFiles(CARREL_HOME, { empty: await exported(blank) });
    const env = { CARREL_HOME, DATABASE_URL: new URL(pathname, other.url).href, DATABASE_URL_UNPOOLED };
    expect((await runCarrel(['import', 'empty', '--replace'], env)).stderr).toContain('lead to different servers');
    expect(await query(DATABASE_URL_UNPOOLED, 'SELECT FROM "AuditEntry" LIMIT 1')).toHaveLength(1);
  } finally {
    await other.stop();
  }
});

test('every table of the schema is covered, and no table of another program', async () => {
  const url = await filled();
  const models = [...readFileSync('prisma/schema.prisma', 'utf8').matchAll(/^model (\w+)/gm)].map(([, name]) => name);
  await query(url, 'CREATE TABLE "Stranger" AS SELECT 1 AS kept');
  await query(url, 'CREATE TABLE emptied (name text)');
  await query(
    url,
    'CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO emptied VALUES (TG_TABLE_NAME); RETURN NULL; END $$',
  );
  for (const name of [...models, 'Stranger'])
    await query(url, `CREATE TRIGGER note BEFORE DELETE ON "${name}" EXECUTE FUNCTION note()`);
  await importDatabase(url, MIGRATIONS, Readable.from([await exported(url)]), true);
  const emptied = await query<{ name: string }>(url, 'SELECT DISTINCT name FROM emptied');
  expect(emptied.map(({ name }) => name).sort()).toEqual(models.filter((name) => name !== 'AccessVersion').sort());
});

test('an older export goes through the migrations since, those that change rows too', async () => {
  const later = withMigration(`
    ALTER TABLE "Role" RENAME COLUMN description TO purpose; UPDATE "Role" SET purpose = upper(name);
    CREATE TABLE "Badge" (role text REFERENCES "Role", big bigint); INSERT INTO "Badge" SELECT name, 9007199254740993 FROM "Role"`);
  const target = await empty();
  await importDatabase(target, later, Readable.from([await exported(await filled())]));
  expect(await query(target, 'SELECT purpose, big FROM "Role", "Badge"')).toEqual([
    { purpose: 'HR', big: '9007199254740993' },
  ]);
  await expect(
    importDatabase(await empty(), MIGRATIONS, Readable.from([await exported(target, later)])),
  ).rejects.toThrow('A newer Carrel wrote this export (9999_later)');
});

test('a database in use is replaced only when asked, and running servers learn of it', async () => {
  const url = await filled();
  const backup = await exported(url);
  await query(url, 'DELETE FROM "Grant"');
  const counter = async () =>
    Number((await query<{ counter: string }>(url, 'SELECT counter FROM "AccessVersion"'))[0]?.counter);
  const before = await counter();
  await expect(importDatabase(url, MIGRATIONS, Readable.from([backup]))).rejects.toThrow('add --replace');
  await importDatabase(url, MIGRATIONS, Readable.from([backup]), true);
  expect(rowsOf(await exported(url))).toEqual(rowsOf(backup));
  expect(await counter()).toBeGreaterThan(before);
});

test.each<[string, (whole: string) => string]>([
  ['is incomplete', (whole) => whole.replace(/.*\n$/, '')],
  ['is incomplete', (whole) => whole.replace(/.*"table":"Rule".*\n/, '')],
  ['is damaged', (whole) => whole.slice(0, -60)],
  ['has format 2', (whole) => whole.replace('"version":1', '"version":2')],
  ['not a file that "carrel export" wrote', () => ''],
  ['Postgres refused the export', (whole) => whole.replace('"standing":"admin"', '"standing":"king"')],
  ['a table "pg_class"', (whole) => whole.replace('"table":"Rule"', '"table":"pg_class"')],
])('an export that earns "%s" changes nothing', async (message, spoil) => {
  const url = await filled();
  const before = await exported(url);
  await expect(importDatabase(url, MIGRATIONS, Readable.from([spoil(before)]), true)).rejects.toThrow(message);
  expect(rowsOf(await exported(url))).toEqual(rowsOf(before));
});
