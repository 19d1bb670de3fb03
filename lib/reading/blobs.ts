import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import type { Body, Section } from '../mdx/body';
import type { StoredPage } from '../store/manifest';
import { blobPath } from '../store/open';
import type { Reading } from './reading';

const parsed = new LRUCache<string, object>({ maxSize: 48e6 });

function jsonBlob({ store, canRead }: Reading, page: StoredPage, hash: string): unknown {
  // Callers have checked already. This is where a page's text is loaded, so it is checked here once more.
  if (!canRead(page)) throw new Error('A page was loaded for a reader who may not read it');
  const known = parsed.get(hash);
  if (known) return known;
  const text = readFileSync(blobPath(store.folder, hash), 'utf8');
  const value = JSON.parse(text);
  parsed.set(hash, value, { size: text.length });
  return value;
}

/** A whole body, with the restricted blocks that its caller has yet to choose among. */
export function bodyOf(reading: Reading, page: StoredPage): Body {
  return jsonBlob(reading, page, page.body) as Body;
}

export function sectionsOf(reading: Reading, page: StoredPage): Section[] {
  return jsonBlob(reading, page, page.sections) as Section[];
}
