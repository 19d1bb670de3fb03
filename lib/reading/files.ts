import { passesGates } from '../access/block';
import { VISITOR } from '../access/reader';
import type { StoredFile } from '../store/manifest';
import { type Reading, readingFor, readsAnything } from './reading';
import { editionAt, type SiteIndex } from './site-index';

/** The file at a decoded path. Each language has the static files under its own base URL too. */
export function findFile({ index }: { index: SiteIndex }, path: string): StoredFile | undefined {
  const { files, site } = index.manifest;
  const key = [path, site.baseUrl + path.slice(editionAt(index, path).baseUrl.length)].find((candidate) =>
    Object.hasOwn(files, candidate),
  );
  return key === undefined ? undefined : files[key];
}

export function mayReadFile(reading: Reading, { readers, place }: StoredFile): boolean {
  if (readers === 'open') return true;
  if (readers === 'site') return readsAnything(reading);
  if (readers === 'place') return place !== undefined && reading.canRead({ place });
  return readers.some(({ page: source, gates }) => {
    const page = reading.index.bySource.get(source);
    return page !== undefined && reading.canRead(page) && passesGates(reading.reader, gates);
  });
}

export function isPublicFile(reading: Reading, file: StoredFile): boolean {
  return mayReadFile(readingFor({ ...reading.visit, reader: VISITOR }, reading.store), file);
}
