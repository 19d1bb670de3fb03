import { createReadStream, createWriteStream, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { counted } from '../counted';
import { reachDatabase } from '../db/reach';
import { exportDatabase } from '../operate/backup/export';
import { importDatabase } from '../operate/backup/import';
import { environment } from '../settings/environment';
import { UserError } from '../user-error';
import { homeFolder, migrationsFolder } from './paths';
import { say } from './progress';

const STANDARD_STREAM = '-';

async function counting(work: (url: string) => Promise<number>): Promise<{ rows: string; database: string }> {
  const { directUrl, embedded, release } = await reachDatabase();
  try {
    return { rows: counted(await work(directUrl), 'row'), database: embedded ? 'the embedded database' : 'Postgres' };
  } finally {
    await release();
  }
}

/** The file appears only once it is whole, so that a failed export never replaces a good one. */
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

export async function exportTo(file: string, { force }: { force?: boolean }): Promise<void> {
  if (!environment().DATABASE_URL && !existsSync(join(homeFolder(), 'data/postgres')))
    throw new UserError(`There is no database in ${homeFolder()}. Set DATABASE_URL or CARREL_HOME.`);
  if (!existsSync(dirname(file))) throw new UserError(`There is no folder ${dirname(file)}.`);
  if (!force && existsSync(file)) throw new UserError(`${file} exists already. Name another file, or add --force.`);
  const { rows, database } = await counting((url) =>
    file === STANDARD_STREAM ? exportDatabase(url, migrationsFolder(), process.stdout) : exportToFile(url, file),
  );
  say(`Exported ${rows} from ${database}.`);
}

export async function importFrom(file: string, { replace }: { replace?: boolean }): Promise<void> {
  if (file !== STANDARD_STREAM && statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false)
    throw new UserError(`There is no file ${file}.`);
  const { rows, database } = await counting((url) =>
    importDatabase(url, migrationsFolder(), file === STANDARD_STREAM ? process.stdin : createReadStream(file), replace),
  );
  say(`Imported ${rows} into ${database}.`);
}
