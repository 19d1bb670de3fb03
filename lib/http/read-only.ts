import { withBase } from '../routing/app-routes';
import { PRIVATE } from './responses';

export const READ_ONLY = {
  status: 405,
  headers: { ...PRIVATE, allow: 'GET, HEAD' },
  text: 'This address can only be read.',
};

/** Next would render a page for any method, and first keep up to 10 MB of the body for the middleware. */
export function takesMethod(path: string, method = 'GET'): boolean {
  const api = withBase('/api/');
  return method === 'GET' || method === 'HEAD' || (path.startsWith(api) && /^[\w/-]+$/.test(path.slice(api.length)));
}
