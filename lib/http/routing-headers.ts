import { routingConfig } from '../model/app-routes';
import { type Query, toSearchParams } from '../model/request';
import { safeDecode } from '../model/urls';

/** The rewrite copies this header to the query parameter `carrelPath`, by which Next tells pages apart. */
const PATH_HEADER = 'x-carrel-path';

/**
 * The request headers by which the rewrites in `next.config.mjs` follow the site, so that one build of the app serves
 * either theme and any page's URL. Each is always set, which overwrites what a client sent.
 */
export function routingHeaders(path: string): Record<string, string> {
  const { classic, fileExtensions } = routingConfig();
  const extension = /\.(\w+)\/?$/.exec(path)?.[1]?.toLowerCase() ?? '';
  return {
    'x-carrel-theme': classic ? 'classic' : 'carrel',
    'x-carrel-route': fileExtensions.includes(extension) ? 'file' : 'page',
    [PATH_HEADER]: Buffer.from(path).toString('base64url'),
  };
}

/** The decoded path, base URL included, that a request had before it was rewritten. */
export function requestedPath(headers: Headers): string {
  return Buffer.from(headers.get(PATH_HEADER) ?? '', 'base64url')
    .toString()
    .split('/')
    .map(safeDecode)
    .join('/');
}

export function requestedQuery({ carrelPath: _added, ...query }: Query): URLSearchParams {
  return toSearchParams(query);
}
