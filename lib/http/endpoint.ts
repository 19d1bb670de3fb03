import { bearerToken } from '../auth/cookies';
import { clearExpiredSoon } from '../db/clear-soon';
import { log } from '../log';
import { crawlerRefusal, isBarredCrawler } from '../robots/turn-away';
import { servingEnvironment } from '../settings/deployment';
import { messageOf } from '../user-error';
import { isFormPost } from './fields';
import { HttpError, json, PRIVATE } from './responses';

/** Browsers say where a request comes from. A client that says nothing is no browser, and has no cookie to lend. */
export function isFromThisSite(headers: Headers, siteUrl: string | undefined): boolean {
  const site = headers.get('sec-fetch-site');
  if (site && site !== 'same-origin' && site !== 'none') return false;
  const origin = headers.get('origin');
  if (!origin) return true;
  if (!URL.canParse(origin)) return site === 'same-origin';
  return siteUrl && origin === new URL(siteUrl).origin ? true : new URL(origin).host === headers.get('host');
}

function failure(request: Request, status: number, error: string): Response {
  return isFormPost(request)
    ? new Response(error, { status, headers: PRIVATE })
    : json({ success: false, error }, status);
}

/** The middleware does this for pages, and does not run for `/api`. */
function isTurnedAway({ headers, url }: Request): boolean {
  return (
    isBarredCrawler(headers) && bearerToken(headers) === undefined && !new URL(url).pathname.endsWith('/robots.txt')
  );
}

/** Wraps a route handler: a write must come from this site, and a fault becomes a 503 that tells nothing. */
export function endpoint<Context>(handle: (request: Request, context: Context) => Promise<Response>) {
  return async (request: Request, context: Context): Promise<Response> => {
    if (isTurnedAway(request)) return crawlerRefusal();
    try {
      const { AUTH_URL } = servingEnvironment();
      if (!['GET', 'HEAD'].includes(request.method) && !isFromThisSite(request.headers, AUTH_URL)) {
        throw new HttpError(403, 'This request came from another site.');
      }
      clearExpiredSoon();
      return await handle(request, context);
    } catch (error) {
      if (error instanceof HttpError) return failure(request, error.status, error.message);
      log('error', 'request.failed', { reason: messageOf(error).trim() });
      return failure(request, 503, 'The site cannot answer right now. Go back and try again shortly.');
    }
  };
}
