import { environment } from '../settings/environment';
import { migrationsFolder } from '../util/paths';
import { printStatus } from '../util/progress';
import { acquireDatabase, hasEmbeddedDatabase } from './acquire';
import { assertSameDatabase } from './check-urls';
import { requireDatabaseUrls } from './database-url';
import { migrate } from './migrate';

export async function applyMigrations(url: string): Promise<void> {
  const applied = await migrate(url, migrationsFolder());
  printStatus(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}

export async function migrateDatabase(): Promise<void> {
  // On a host, a missing URL is a mistake, and no reason to create an embedded database.
  if (!hasEmbeddedDatabase()) requireDatabaseUrls(environment());
  const { url, directUrl, warnings, release } = await acquireDatabase();
  for (const warning of warnings) printStatus(`${warning}.`);
  try {
    await assertSameDatabase({ url, directUrl });
    await applyMigrations(directUrl);
  } finally {
    await release();
  }
}
