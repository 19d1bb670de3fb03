import { PRIVATE } from '../http/responses';
import { loginHref, withBase } from '../routing/app-routes';
import { encodePath } from '../site/urls';
import { currentStore } from '../store/open';
import { escapeHtml } from '../theme/content/code-lines';
import { originOf, readingOf } from './current';
import { fileResponse } from './file-response';
import { findFile, isPublicFile, mayReadFile } from './files';
import { redirectFor } from './find-route';
import { madeFile } from './made-files';
import { isSignedOut } from './open-page';
import type { Reading } from './reading';
import { siteIndex } from './site-index';

function refusal(status: number, html: string): Response {
  const page = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${status}</title>${html}`;
  return new Response(page, { status, headers: { ...PRIVATE, 'content-type': 'text/html; charset=utf-8' } });
}

function refuse(reading: Reading, path: string, exists: boolean): Response {
  const { access } = reading.store.manifest.site;
  if (isSignedOut(reading) && (exists || access.default !== 'public' || reading.visit.badCredential)) {
    // Someone who opened the file in a browser is sent on to sign in.
    const login = escapeHtml(loginHref(encodePath(path)));
    return refusal(
      401,
      `<meta http-equiv="refresh" content="0; url=${login}"><a href="${login}">Sign in</a> to open this file.`,
    );
  }
  return exists && !access.hideRestricted
    ? refusal(403, 'You don’t have access to this file.')
    : refusal(404, 'There is no file at this address.');
}

/**
 * The site's path that the segments after `/api/files` stand for. `by-ending` is where addresses with a file's ending
 * are rewritten to, and `at` is where the page route sends the other files.
 */
function pathOf([first, ...rest]: string[]): string {
  if (first === 'at') return `/${rest.join('/')}`;
  return withBase(first === 'by-ending' ? `/${rest.join('/')}` : `/api/files/${[first, ...rest].join('/')}`);
}

export async function openFile(request: Request, segments: string[]): Promise<Response> {
  const path = pathOf(segments).normalize('NFC');
  const store = currentStore();
  const file = findFile({ index: siteIndex(store.manifest) }, path);
  // The sign-in and error pages need the logo and the stylesheets, also while the database is away.
  if (file?.readers === 'open') return fileResponse(store, file, path, request, true);

  const reading = await readingOf(request, path);
  if (file)
    return mayReadFile(reading, file)
      ? fileResponse(store, file, path, request, isPublicFile(reading, file))
      : refuse(reading, path, true);
  const location = redirectFor(reading, path);
  if (location) return new Response(null, { status: 307, headers: { ...PRIVATE, location } });
  const made = await madeFile(reading, path, originOf(request));
  return made instanceof Response ? made : refuse(reading, path, made === 'refused');
}
