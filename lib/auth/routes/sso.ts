import type { NextRequest } from 'next/server';
import { endpoint } from '../../http/endpoint';
import { HttpError, seeOther } from '../../http/responses';
import { withBase } from '../../routing/app-routes';
import { environment } from '../../settings/environment';
import { returnPath } from '../return-path';
import { PROVIDER, singleSignOn } from '../single-sign-on';
import { toSignIn } from './answer';

function configured(headers: Headers, query?: URLSearchParams): ReturnType<typeof singleSignOn> {
  if (!environment().OIDC_ISSUER) throw new HttpError(404, 'This site has no single sign-on.');
  return singleSignOn(headers, query);
}

/** next-auth reports its own faults at addresses that are not served here, and has logged the reason by then. */
function isFailure(location: string): boolean {
  const { pathname, search, searchParams } = new URL(location);
  // A provider may have `/api/auth/` in its own addresses.
  if (searchParams.has('client_id')) return false;
  return search.includes('problem=sso-failed') || pathname.startsWith(withBase('/api/auth/'));
}

export const startSso = endpoint(async ({ url, headers }) => {
  const next = returnPath(new URL(url).searchParams.get('next'));
  const location: string = await configured(headers).signIn(PROVIDER, { redirect: false, redirectTo: next });
  return isFailure(location) ? toSignIn({ next, problem: 'sso-failed' }) : seeOther(location);
});

export const finishSso = endpoint(async ({ url, headers }) => {
  // Next reports its own host and drops the base path, and the provider wants the address that it was given.
  const origin = environment().AUTH_URL ?? `http://${headers.get('host')}`;
  const nextUrl = new URL(withBase(`/api/auth/callback/${PROVIDER}`) + new URL(url).search, origin);
  const request = Object.assign(new Request(nextUrl, { headers }), { nextUrl });
  const response = await configured(headers, nextUrl.searchParams).handlers.GET(request as NextRequest);
  const location = response.headers.get('location');
  if (!location || isFailure(location)) return toSignIn({ problem: 'sso-failed' });
  return seeOther(returnPath(location.slice(new URL(location).origin.length)), ...response.headers.getSetCookie());
});
