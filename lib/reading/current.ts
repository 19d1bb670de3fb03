import { headers } from 'next/headers';
import { cache } from 'react';
import { currentVisit } from '../auth/current-visit';
import { type Visit, visitFrom } from '../auth/visit';
import { nonceFrom } from '../http/nonce';
import { HttpError } from '../http/responses';
import { isBarredCrawler } from '../robots/turn-away';
import { environment } from '../settings/environment';
import { type Reading, readingFor } from './reading';

/** A valid token is never taken for a crawler, whatever its user agent says. */
function isCrawler({ via }: Visit, from: Headers, path?: string): boolean {
  return via !== 'token' && via !== 'jwt' && isBarredCrawler(from, path);
}

export async function currentNonce(): Promise<string | undefined> {
  return nonceFrom(await headers());
}

/** The reading of the request that is being rendered. */
export const currentReading = cache(
  async (): Promise<Reading> => ({ ...readingFor(await currentVisit()), nonce: await currentNonce() }),
);

export async function isCrawlerRequest(): Promise<boolean> {
  return isCrawler(await currentVisit(), await headers());
}

export async function readingOf(request: Request, path?: string): Promise<Reading> {
  const visit = await visitFrom(request.headers);
  if (isCrawler(visit, request.headers, path)) throw new HttpError(403, 'This site does not admit AI crawlers.');
  return readingFor(visit);
}

/** The address for links that leave the browser. A deployed site has it as a setting, and never takes it from a request. */
export function originOf(request: Request): string {
  const { AUTH_URL } = environment();
  return AUTH_URL ? new URL(AUTH_URL).origin : (process.env.CARREL_ORIGIN ?? new URL(request.url).origin);
}
