import type { DocRecord, Fields } from '../metadata/record';
import { recordOf } from '../metadata/record-of';
import type { StoredPage } from '../store/manifest';
import { listedDocs } from './find-route';
import type { Reading } from './reading';
import { type DocsScope, scopeOf } from './site-index';

export function fieldsFor({ visit }: Reading): Fields {
  return visit.metadata.fields;
}

export function recordFor(reading: Reading, page: StoredPage): DocRecord | undefined {
  const { fields, edited } = reading.visit.metadata;
  return reading.canRead(page) ? recordOf(page, fields, edited.get(page.place)) : undefined;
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
