import { settingsError } from '../settings/environment';
import type { Environment } from '../settings/schema';

export interface DatabaseUrls {
  url: string;
  /** The same database without a pooler between, for migrations and other long transactions. */
  directUrl: string;
}

const URL_SETTINGS = ['DATABASE_URL', 'DATABASE_URL_UNPOOLED', 'POSTGRES_URL', 'POSTGRES_URL_NON_POOLING'];

/**
 * Carrel's own pair of settings, or else the pair that Supabase sets on Vercel. The pairs are never mixed, because they
 * may name different databases.
 */
export function databaseUrls(settings: Environment): DatabaseUrls | undefined {
  const [url, directUrl] = settings.DATABASE_URL
    ? [settings.DATABASE_URL, settings.DATABASE_URL_UNPOOLED]
    : [settings.POSTGRES_URL, settings.POSTGRES_URL_NON_POOLING];
  return url ? { url, directUrl: directUrl ?? url } : undefined;
}

/** The same, for a release, which has no embedded database. */
export function requireDatabaseUrls(settings: Environment): DatabaseUrls {
  const urls = databaseUrls(settings);
  if (urls) return urls;
  throw settingsError('This deployment needs a Postgres database:', [
    'DATABASE_URL is missing. Set it to a URL such as postgresql://user:password@host/carrel',
  ]);
}

/** The setting that holds a URL, for messages. They never quote the URL, which has a password. */
export function urlSettingName(url: string): string {
  return URL_SETTINGS.find((name) => process.env[name]?.trim() === url) ?? 'DATABASE_URL';
}
