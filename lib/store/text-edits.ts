import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pageTableOf } from '../model/catalog';
import type { Manifest, StoredPage } from '../model/manifest';

/** All that an edit of a page's text alone changes in a build. */
export type PageText = Pick<StoredPage, 'body' | 'sections' | 'words' | 'fingerprint'>;

/** What `carrel dev` has changed since a whole build. It spares the server reading that build and its rules again. */
export interface TextEdits {
  /** The id of the whole build. */
  base: string;
  /** The id of that build with these edits. */
  id: string;
  /** By the page's index in the manifest. */
  pages: Record<number, PageText>;
  search: string[];
}

export function textEditsPath(folder: string): string {
  return join(folder, 'dev-edits.json');
}

export function readTextEdits(folder: string): TextEdits | undefined {
  try {
    return JSON.parse(readFileSync(textEditsPath(folder), 'utf8'));
  } catch {
    return undefined;
  }
}

/** Changes the manifest in place, so that what is cached by its identity, and holds no text, stays. */
export function applyTextEdits(manifest: Manifest, { id, pages, search }: TextEdits): void {
  for (const [at, text] of Object.entries(pages)) Object.assign(pageTableOf(manifest).pageAt(Number(at)) ?? {}, text);
  Object.assign(manifest, { id, search, snapshotHash: undefined, builtAt: Date.now() });
}
