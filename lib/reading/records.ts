import type { DocRecord, Fields } from '../metadata/record';
import { recordOf } from '../metadata/record-of';
import type { StoredPage } from '../store/manifest';
import { listedDocs } from './find-route';
import type { Reading } from './reading';
import { type DocsScope, scopeOf } from './site-index';

export function fieldsFor({ store }: Reading): Fields {
  return store.manifest.site.fields;
}

export function recordFor(reading: Reading, page: StoredPage): DocRecord | undefined {
  return reading.canRead(page) ? recordOf(page) : undefined;
}

export function recordsIn(reading: Reading, scope: DocsScope): DocRecord[] {
  return reading.keep(`records ${scope.key}`, () =>
    listedDocs(reading, scope).flatMap((page) => recordFor(reading, page) ?? []),
  );
}

/** The docs that a page's tables and references draw on: its own version, or else the latest of the main docs. */
export function docsScopeFor({ index }: Reading, page: Pick<StoredPage, 'locale' | 'doc'>): DocsScope | undefined {
  return (
    scopeOf(index, page) ??
    [...index.scopes.values()].find(({ edition, version }) => edition.locale === page.locale && version.isLast)
  );
}
