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

export const config = { matcher: ['/', '/((?!_next/).*)'] };
