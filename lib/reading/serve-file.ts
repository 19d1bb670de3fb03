import { NO_STORE_HEADERS } from '../http/responses';
import { loginHref, withBasePath } from '../model/app-routes';
import { encodePath } from '../model/urls';
import { currentStore } from '../store/open';
import { escapeHtml } from '../util/escape-html';
import { readerContextFromRequest, siteOrigin } from './current-context';
import { fileResponse } from './file-response';
import { canReadFile, findFile, isPublicFile, isSiteIndexFile } from './files';
import { findRedirect } from './find-route';
import { generatedFileResponse } from './generated-files';
import { type PageLanguage, pageLanguage } from './page-language';
import type { ReaderContext } from './reader-context';
import { isSignedOut } from './resolve-page';
import { siteIndex } from './site-index';

function errorPage(status: number, { htmlLang, direction }: PageLanguage, html: string): Response {
  const page = `<!doctype html><html lang="${escapeHtml(htmlLang)}" dir="${direction}"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${status}</title>${html}`;
  return new Response(page, { status, headers: { ...NO_STORE_HEADERS, 'content-type': 'text/html; charset=utf-8' } });
}

function denyFile(context: ReaderContext, path: string, query: string, exists: boolean): Response {
  const { access } = context.store.manifest.site;
  const language = pageLanguage(path);
  const { t } = language;
  if (isSignedOut(context) && (exists || access.default !== 'public' || context.requestContext.badCredential)) {
    // A browser follows the meta refresh to the sign-in page, while other clients still see the 401. Only the
    // script can take the anchor along.
    const login = escapeHtml(loginHref(encodePath(path) + query));
    const text = escapeHtml(t('carrel.file.signIn', 'Sign in to open this file.'));
    return errorPage(
      401,
      language,
      `<meta http-equiv="refresh" content="0; url=${login}"><a href="${login}">${text}</a><script>location.replace(document.links[0].href+location.hash)</script>`,
    );
  }
  return exists && !access.hideRestricted
    ? errorPage(403, language, escapeHtml(t('carrel.file.forbidden', 'You don’t have access to this file.')))
    : errorPage(404, language, escapeHtml(t('carrel.file.notFound', 'There is no file at this URL.')));
}

/**
 * Converts the segments after `/api/files` to a site path. URLs with a file extension are rewritten to `by-ending/...`,
 * and the page route redirects other files to `at/...`.
 */
function sitePathFromSegments([first, ...rest]: string[]): string {
  if (first === 'at') return `/${rest.join('/')}`;
  return withBasePath(first === 'by-ending' ? `/${rest.join('/')}` : `/api/files/${[first, ...rest].join('/')}`);
}

export async function serveFile(request: Request, segments: string[]): Promise<Response> {
  const path = sitePathFromSegments(segments).normalize('NFC');
  const store = currentStore();
  const file = findFile({ index: siteIndex(store.manifest) }, path);
  const isStandIn = file !== undefined && isSiteIndexFile(file);
  // Open files are served before the reader is looked up, because the sign-in and error pages need the logo and
  // stylesheets even when the database is down.
  if (file?.readers === 'open' && !isStandIn) return fileResponse(store, file, path, request, true);

  const context = await readerContextFromRequest(request, path);
  const { search } = new URL(request.url);
  if (file && (!isStandIn || canReadFile(context, file)))
    return canReadFile(context, file)
      ? fileResponse(store, file, path, request, isPublicFile(context, file))
      : denyFile(context, path, search, true);
  const location = findRedirect(context, path);
  if (location) return new Response(null, { status: 307, headers: { ...NO_STORE_HEADERS, location } });
  const generated = await generatedFileResponse(context, path, siteOrigin(request), new URLSearchParams(search));
  return generated instanceof Response ? generated : denyFile(context, path, search, generated === 'refused');
}
