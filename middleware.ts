import { type NextRequest, NextResponse } from 'next/server';
import { bearerToken } from './lib/auth/cookies';
import { signInDetour } from './lib/auth/front-door';
import { PRIVATE } from './lib/http/responses';
import { crawlerRefusal, isBarredCrawler } from './lib/robots/turn-away';

export async function middleware(request: NextRequest): Promise<Response | undefined> {
  const { headers, url } = request;
  if (bearerToken(headers) === undefined && isBarredCrawler(headers, new URL(url).pathname)) return crawlerRefusal();
  const detour = await signInDetour(request);
  return detour ? NextResponse.redirect(new URL(detour, url), { headers: PRIVATE }) : undefined;
}

// A page request that brings a token is checked in full by the server anyway, and checking it here as well would cost
// a third of the pages a second. `api/` is left out because Next holds a route back until the whole body has come, if
// this has run. Next reads this at build time, so it has to be written out.
export const config = {
  matcher: [
    '/(admin|account)/:path*',
    {
      source: '/:path((?!_next/|api/).*)?',
      missing: [
        { type: 'cookie', key: 'carrel.session-token' },
        { type: 'cookie', key: '__Secure-carrel.session-token' },
        { type: 'header', key: 'authorization', value: 'Bearer .+' },
      ],
    },
  ],
};
