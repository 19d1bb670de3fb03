import { forbidden, redirect, unauthorized } from 'next/navigation';
import { after } from 'next/server';
import { currentRequestContext } from '../auth/current-request-context';
import type { RequestContext } from '../auth/request-context';
import { safeReturnPath } from '../auth/return-path';
import { appHref, loginHref, withoutBasePath } from '../model/app-routes';
import { encodePath } from '../model/urls';
import type { ReaderContext } from '../reading/reader-context';
import { resolveUrlAccess } from '../reading/resolve-url';
import { isAuthorised, type RequiredAuth } from './actor';
import { adminHref, type Query } from './hrefs';
import { recordRefusal } from './refusals';

async function requirePageAuth(requiredAuth: RequiredAuth, path: string, href = path): Promise<RequestContext> {
  const context = await currentRequestContext();
  if (isAuthorised(context, requiredAuth)) return context;
  if (context.badCredential) unauthorized();
  if (context.via === 'none' || context.via === 'link') redirect(withoutBasePath(loginHref(safeReturnPath(href))));
  await recordRefusal(context, 'admin.refused', path);
  forbidden();
}

/**
 * Every admin page must call this or `requireManager`, with the path and query to come back to after a sign-in. A check
 * in the layout is not enough, because Next can render a page without running its layout.
 */
export function requireAdmin(section: string, query?: Query): Promise<RequestContext> {
  return requirePageAuth('admin', adminHref(section), adminHref(section, query));
}

/** For the pages that managers share with admins. Each of their queries keeps to the manager's own places. */
export function requireManager(section: string, query?: Query): Promise<RequestContext> {
  return requirePageAuth('manager', adminHref(section), adminHref(section, query));
}

export function requireSignedIn(): Promise<RequestContext> {
  return requirePageAuth('person', appHref('account'));
}

/** Runs after the response is sent. Otherwise the response time would reveal whether a page is hidden or missing. */
export function recordRefusedPage(readerContext: ReaderContext, path: string): void {
  after(async () => {
    const found = resolveUrlAccess(readerContext, encodePath(path));
    if (found && !found.allowed) await recordRefusal(readerContext.requestContext, 'page.refused', found.path);
  });
}
