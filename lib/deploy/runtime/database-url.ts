import { settingsError } from '../../settings/environment';
import type { Environment } from '../../settings/schema';

/** The address to migrate over. A release has no embedded database to fall back on. */
export function directDatabaseUrl({ DATABASE_URL, DATABASE_URL_UNPOOLED }: Environment): string {
  if (DATABASE_URL) return DATABASE_URL_UNPOOLED ?? DATABASE_URL;
  throw settingsError('This deployment needs a Postgres of its own:', [
    'DATABASE_URL is missing. Set it to an address such as postgresql://user:password@host/carrel',
  ]);
}
