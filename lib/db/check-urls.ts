import { UserError } from '../util/user-error';
import { withConnection } from './connection';
import { type DatabaseUrls, urlSettingName } from './database-url';
import { parsePostgresUrl } from './parse-url';
import { tlsWarning } from './tls';

export function tlsWarnings({ url, directUrl }: DatabaseUrls): string[] {
  return [...new Set([url, directUrl])].flatMap((one) => tlsWarning(parsePostgresUrl(one)) ?? []);
}

function describeLocation(url: string): Promise<string> {
  return withConnection(url, async (_, { database, schema }) => `the schema "${schema}" of the database "${database}"`);
}

/** Migrations use only the direct URL, so without this a wrong pooled one would show only when pages fail. */
export async function assertSameDatabase({ url, directUrl }: DatabaseUrls): Promise<void> {
  if (url === directUrl) return;
  const [pooled, direct] = await Promise.all([describeLocation(url), describeLocation(directUrl)]);
  if (pooled !== direct) {
    throw new UserError(
      `${urlSettingName(url)} leads to ${pooled}, but ${urlSettingName(directUrl)} to ${direct}. Give both the same.`,
    );
  }
}

/** Many servers have a database of the same name. A stale direct URL must not make an import replace the wrong one. */
export async function assertSameServer(urls: DatabaseUrls): Promise<void> {
  const { url, directUrl } = urls;
  if (url === directUrl) return;
  await assertSameDatabase(urls);
  const sql = 'SELECT extract(epoch FROM pg_postmaster_start_time())::text AS started';
  const startOf = (one: string) => withConnection(one, async (client) => (await client.query(sql)).rows[0].started);
  if ((await startOf(url)) !== (await startOf(directUrl)))
    throw new UserError(
      `${urlSettingName(url)} and ${urlSettingName(directUrl)} lead to different servers. Correct one, or unset ${urlSettingName(directUrl)}.`,
    );
}
