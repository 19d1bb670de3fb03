import { HttpError } from '../http/responses';
import type { DocRecord } from '../metadata/record';
import { selectDocs } from '../metadata/select';
import { routeKeyOfHref } from '../site/urls';
import type { SidebarNode } from '../theme/views';
import { readingOf } from './current';
import { canOpen, findRoute } from './find-route';
import { isSignedOut } from './open-page';
import { type Reading, readsAnything } from './reading';
import { fieldsFor, recordFor, recordsIn } from './records';
import { sidebarFor } from './sidebar';
import { branchNodes } from './sidebar-nodes';
import { type Route, scopeOf } from './site-index';
import { LONGEST_QUERY } from './tables';

/** The query string of a request, refused at once if any value in it is too long. */
export function queryOf(request: Request): URLSearchParams {
  const { searchParams } = new URL(request.url);
  for (const [name, value] of searchParams) {
    const most = name === 'page' || name === 'from' ? 2000 : LONGEST_QUERY;
    if (value.length > most) throw new HttpError(400, `"${name.slice(0, 20)}" may be ${most} characters long at most.`);
  }
  return searchParams;
}

/** The reading for an API call. A signed-out caller gets what is public, and 401 if nothing is. */
export async function apiReading(request: Request): Promise<Reading> {
  const reading = await readingOf(request);
  if (reading.visit.badCredential || (isSignedOut(reading) && !readsAnything(reading)))
    throw new HttpError(401, 'Sign in, or send a valid token.');
  return reading;
}

/** The route that an API call names. One that the reader may not open is answered like one that does not exist. */
export function namedRoute(reading: Reading, href: string | null): Route {
  const route = findRoute(reading.index, routeKeyOfHref(href ?? ''));
  if (route && canOpen(reading, route)) return route;
  throw isSignedOut(reading)
    ? new HttpError(401, 'Sign in, or send a valid token.')
    : new HttpError(404, 'There is no such page among those that you can read.');
}

export function sidebarBranch(reading: Reading, query: URLSearchParams): SidebarNode[] {
  const route = namedRoute(reading, query.get('page'));
  const page = route.kind === 'page' ? route.page : undefined;
  const [scope, name] =
    route.kind === 'index' ? [route.scope, route.sidebar] : [page && scopeOf(reading.index, page), page?.doc?.sidebar];
  const nodes =
    scope &&
    name &&
    branchNodes(sidebarFor(reading, scope, name, page), (query.get('at') ?? '').split('.').map(Number));
  if (!nodes) throw new HttpError(404, 'The sidebar has no such branch.');
  return nodes;
}

const OWN_PARAMETERS = ['from', 'sort', 'limit', 'version', 'locale', 'instance'];

/** The metadata of the pages that the reader can read. Any parameter but the named ones is a field that must match. */
export function docRecords(reading: Reading, query: URLSearchParams): DocRecord[] {
  const limit = query.get('limit');
  if (limit !== null && !/^[1-9]\d*$/.test(limit))
    throw new HttpError(400, '"limit" must be a whole number above zero.');
  const allows = (name: string, value: string | undefined): boolean => (query.get(name) ?? value) === value;
  const scopes = [...reading.index.scopes.values()].filter(
    ({ edition, instance, version }) =>
      allows('locale', edition.locale) && allows('instance', instance.id) && allows('version', version.name),
  );
  const others = reading.store.manifest.pages.filter(
    (page) =>
      !page.doc &&
      page.title &&
      !page.unlisted &&
      allows('locale', page.locale) &&
      allows('version', undefined) &&
      allows('instance', undefined),
  );
  const records = [
    ...scopes.flatMap((scope) => recordsIn(reading, scope)),
    ...others.flatMap((page) => recordFor(reading, page) ?? []),
  ];
  const where = Object.fromEntries(
    [...query.keys()].filter((name) => !OWN_PARAMETERS.includes(name)).map((name) => [name, query.getAll(name)]),
  );
  return selectDocs(
    records,
    {
      from: query.get('from') ?? '',
      where,
      sort: query.get('sort')?.split(',') ?? ['url'],
      limit: limit ? Number(limit) : undefined,
    },
    fieldsFor(reading),
  );
}
