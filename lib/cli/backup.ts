import { createReadStream, createWriteStream, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { acquireDatabase, hasEmbeddedDatabase } from '../db/acquire';
import { assertSameServer } from '../db/check-urls';
import { databaseUrls } from '../db/database-url';
import { environment } from '../settings/environment';
import { homeFolder, migrationsFolder } from '../util/paths';
import { pluralize } from '../util/pluralize';
import { printStatus } from '../util/progress';
import { UserError } from '../util/user-error';
import { exportDatabase } from './operate/backup/export';
import { importDatabase } from './operate/backup/import';

const STDIO_PATH = '-';

async function runTransfer(work: (url: string) => Promise<number>): Promise<{ rows: string; database: string }> {
  const { url, directUrl, embedded, warnings, release } = await acquireDatabase();
  for (const warning of warnings) printStatus(`${warning}.`);
  try {
    await assertSameServer({ url, directUrl });
    return { rows: pluralize(await work(directUrl), 'row'), database: embedded ? 'the embedded database' : 'Postgres' };
  } finally {
    await release();
  }
}

/** Writes to a temporary file and renames it, so that a failed export never replaces a good one. */
async function exportToFile(url: string, file: string): Promise<number> {
  const draft = `${file}.${process.pid}.partial`;
  const output = createWriteStream(draft, { mode: 0o600, flush: true });
  const opened = new Promise<void>((resolve, reject) => output.once('ready', resolve).once('error', reject));
  try {
    await opened;
    const rows = await exportDatabase(url, migrationsFolder(), output);
    renameSync(draft, file);
    return rows;
  } finally {
    output.destroy();
    rmSync(draft, { force: true });
  }
}

export async function exportBackup(file: string, { force }: { force?: boolean }): Promise<void> {
  if (!databaseUrls(environment()) && !hasEmbeddedDatabase())
    throw new UserError(`There is no database in ${homeFolder()}. Set DATABASE_URL or CARREL_HOME.`);
  if (!existsSync(dirname(file))) throw new UserError(`There is no folder ${dirname(file)}.`);
  if (!force && existsSync(file)) throw new UserError(`${file} exists already. Name another file, or add --force.`);
  const { rows, database } = await runTransfer((url) =>
    file === STDIO_PATH ? exportDatabase(url, migrationsFolder(), process.stdout) : exportToFile(url, file),
  );
  printStatus(`Exported ${rows} from ${database}.`);
}

export async function importBackup(file: string, { replace }: { replace?: boolean }): Promise<void> {
  if (file !== STDIO_PATH && statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false)
    throw new UserError(`There is no file ${file}.`);
  const { rows, database } = await runTransfer((url) =>
    importDatabase(url, migrationsFolder(), file === STDIO_PATH ? process.stdin : createReadStream(file), replace),
  );
  printStatus(`Imported ${rows} into ${database}.`);
}
