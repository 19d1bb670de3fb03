import { type NextRequest, NextResponse } from 'next/server';
import { signInDetour } from './lib/auth/front-door';
import { PRIVATE } from './lib/http/responses';

export async function middleware(request: NextRequest): Promise<NextResponse | undefined> {
  const detour = await signInDetour(request);
  return detour ? NextResponse.redirect(new URL(detour, request.url), { headers: PRIVATE }) : undefined;
}

export const config = { matcher: ['/', '/((?!_next/|api/).*)'] };
