import { withBasePath } from '../model/app-routes';
import { rewriteDiscoveryUrl } from './oauth-paths';
import { NO_STORE_HEADERS } from './responses';

export const METHOD_NOT_ALLOWED = {
  status: 405,
  headers: { ...NO_STORE_HEADERS, allow: 'GET, HEAD' },
  text: 'This URL accepts only GET and HEAD requests.',
};

/** SCIM has `.search`, and must answer with its own error for an id that is really an email. */
const WRITABLE_API_PATH = /^([\w/-]+|scim\/v2\/(\w+\/)?[\w.%@:+-]+)$/;

/**
 * Only API routes and discovery documents accept methods other than GET and HEAD. Without this check Next would render
 * a page for any method, after buffering up to 10 MB of the body for the middleware.
 */
export function isMethodAllowed(path: string, method = 'GET'): boolean {
  if (method === 'OPTIONS' && rewriteDiscoveryUrl(path)) return true;
  const api = withBasePath('/api/');
  return (
    method === 'GET' || method === 'HEAD' || (path.startsWith(api) && WRITABLE_API_PATH.test(path.slice(api.length)))
  );
}
