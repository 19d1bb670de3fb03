import type { Query } from './hrefs';

export interface PageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** A page's query as plain texts. Postgres cannot hold a zero byte, so none gets as far as a filter. */
export function queryOf(given: Awaited<PageProps['searchParams']>): Query {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, [value].flat()[0]?.replaceAll('\0', '')]),
  );
}
