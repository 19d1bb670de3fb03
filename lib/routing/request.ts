import { safeDecode } from '../site/urls';
import { withBase } from './app-routes';

export type Query = Record<string, string | string[] | undefined>;

/** Where the site has moved one of Carrel's pages, its own page at the old address is rewritten to below this. */
const DISPLACED = '~';

/** The decoded path, base URL included, that a page's catch-all segments stand for. */
export function pathOfSegments(segments: string[] = []): string {
  return withBase(
    `/${segments
      .slice(segments[0] === DISPLACED ? 1 : 0)
      .map(safeDecode)
      .join('/')}`,
  );
}

export function searchOf(query: Query): URLSearchParams {
  return new URLSearchParams(
    Object.entries(query).flatMap(([key, values]) => [values ?? []].flat().map((value) => [key, value])),
  );
}
