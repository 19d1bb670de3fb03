import { loginHref, withBase } from '../routing/app-routes';
import { encodePath, routeKey } from '../site/urls';
import type { Frame, View } from '../theme/views';
import { findFile, mayReadFile } from './files';
import { canOpen, findRoute, redirectFor } from './find-route';
import { frameFor } from './frame';
import type { Reading } from './reading';
import { editionAt } from './site-index';
import { firstReadable } from './starts';
import { viewOf } from './view';

export type Outcome =
  { kind: 'view'; view: View } | { kind: 'redirect'; to: string } | { kind: 'refused'; status: 401 | 403 | 404 };

const MADE_FILE = /\/((robots|llms|llms-full)\.txt|(sitemap|rss|atom)\.xml|feed\.json)$|\.md$/;

export function isSignedOut({ visit }: Reading): boolean {
  return (visit.via === 'none' || visit.via === 'link') && !visit.viewingAs;
}

function refusal(reading: Reading, exists: boolean, href: string): Outcome {
  const { access } = reading.store.manifest.site;
  if (reading.visit.badCredential) return { kind: 'refused', status: 401 };
  if (isSignedOut(reading) && (exists || access.default !== 'public')) return { kind: 'redirect', to: loginHref(href) };
  return { kind: 'refused', status: exists && !access.hideRestricted ? 403 : 404 };
}

/** What a reader gets at an address. `path` is decoded, and has the base URL. */
export function openPage(reading: Reading, path: string, search: URLSearchParams): Outcome {
  const key = routeKey(path);
  const query = search.size > 0 ? `?${search}` : '';
  const href = encodePath(key) + query;
  if (reading.visit.badCredential) return refusal(reading, false, href);

  const route = findRoute(reading.index, key);
  if (route && canOpen(reading, route)) return { kind: 'view', view: viewOf(reading, route, key, search) };
  // The address of a tag or an author says what a restricted page is about, so its list is missing and not refused.
  if (route) return refusal(reading, route.kind === 'page' || route.kind === 'index', href);

  const moved = redirectFor(reading, key);
  if (moved) return { kind: 'redirect', to: /[?#]/.test(moved) ? moved : moved + query };

  const name = [key, `${key}/index.html`].find((candidate) => findFile(reading, candidate));
  const file = name && findFile(reading, name);
  if (name && file) {
    if (!mayReadFile(reading, file)) return refusal(reading, true, href);
    return { kind: 'redirect', to: name === key ? withBase(`/api/files/at${encodePath(key)}`) : encodePath(name) };
  }

  // These come here only on a site where a page has the same ending.
  if (MADE_FILE.test(key)) return { kind: 'redirect', to: withBase(`/api/files/at${encodePath(key)}`) };

  const edition = editionAt(reading.index, key);
  if (key !== routeKey(edition.baseUrl)) return refusal(reading, false, href);
  const first = firstReadable(reading, edition);
  return first ? { kind: 'redirect', to: first } : refusal(reading, true, href);
}

/** The navbar and footer for one of Carrel's own pages. `path` has the base URL. */
export function appFrame(reading: Reading, path: string): Frame {
  return { ...frameFor(reading, { edition: editionAt(reading.index, path), key: routeKey(path) }), overrides: [] };
}
