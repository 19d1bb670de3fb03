import { migrate } from '../db/migrate';
import { directDatabaseUrl } from '../deploy/runtime/database-url';
import { environment } from '../settings/environment';
import { migrationsFolder } from './paths';
import { say } from './progress';

export async function migrateDatabase(): Promise<void> {
  const applied = await migrate(directDatabaseUrl(environment()), migrationsFolder());
  say(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}
