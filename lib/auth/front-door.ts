import { appHref, hasFileExtension, loginHref, withBase } from '../routing/app-routes';
import { bearerToken, readCookie } from './cookies';
import { sessionIdFrom } from './session-cookie';

function isUnder(path: string, root: string): boolean {
  return path === root || path.startsWith(`${root}/`);
}

function needsSession(path: string, headers: Headers): boolean {
  if (bearerToken(headers) !== undefined) return false;
  if (isUnder(path, appHref('admin')) || isUnder(path, appHref('account'))) return true;
  if (process.env.CARREL_CLOSED_SITE !== '1' || readCookie(headers, 'share')) return false;
  const isOpen = isUnder(path, appHref('login')) || isUnder(path, withBase('/api')) || path === withBase('/robots.txt');
  return !isOpen && !hasFileExtension(path);
}

/**
 * Where to send a request that is plainly signed out, to save it a trip to the database.
 * This is a short cut and never the lock: whatever passes is judged again by the server.
 */
export async function signInDetour({ url, headers }: Pick<Request, 'url' | 'headers'>): Promise<string | undefined> {
  const { pathname, searchParams } = new URL(url);
  if (!needsSession(pathname, headers) || (await sessionIdFrom(headers))) return undefined;
  searchParams.delete('_rsc');
  return loginHref(searchParams.size > 0 ? `${pathname}?${searchParams}` : pathname);
}
