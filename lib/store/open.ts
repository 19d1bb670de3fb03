import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { carrelVariables, globalSlot } from '../bootstrap/process-state';
import type { Manifest } from '../model/manifest';
import { fileStamp } from '../util/file-stamp';
import { joinManifest, type ManifestHead } from './shards';
import { applyTextEdits, readTextEdits, textEditsPath } from './text-edits';

/** The file that names the newest build. `carrel dev` has its own, because its builds show drafts. */
export function buildPointerPath(folder: string, dev = carrelVariables().CARREL_DEV === '1'): string {
  return join(folder, dev ? 'current-dev' : 'current');
}

export interface Store {
  folder: string;
  manifest: Manifest;
}

export function manifestPath(folder: string, id: string): string {
  return join(folder, 'builds', `${id}.json`);
}

/** Where `carrel dev` writes the diagnostics of its last build, for the browser to show. */
export function diagnosticsPath(folder: string): string {
  return join(folder, 'dev-diagnostics.json');
}

export function blobPath(folder: string, hash: string): string {
  return join(folder, 'blobs', hash);
}

export function openStore(folder: string, id = readFileSync(buildPointerPath(folder), 'utf8')): Store {
  const head: ManifestHead | Manifest = JSON.parse(readFileSync(manifestPath(folder, id)).toString());
  const readBlob = (hash: string): string => readFileSync(blobPath(folder, hash), 'utf8');
  // A build of an earlier release is all in one file.
  return { folder, manifest: 'shards' in head ? joinManifest(head, readBlob) : head };
}

interface OpenedStore {
  store: Store;
  /** The id of the whole build, without edits. */
  id: string;
  stamp: string;
  editsStamp?: string;
  editedPages: string[];
}

const storeSlot = globalSlot<OpenedStore>('carrelStore');

/** The build that this process serves: the one named by `CARREL_BUILD`, or else the newest. */
export function currentStore(): Store {
  const { CARREL_STORE, CARREL_BUILD, CARREL_DEV } = carrelVariables();
  const folder = CARREL_STORE ?? join(/* turbopackIgnore: true */ process.cwd(), '.carrel', 'store');
  const pinned = CARREL_BUILD || undefined;
  const stamp = `${folder} ${pinned ?? fileStamp(buildPointerPath(folder))}`;
  const editsStamp = CARREL_DEV === '1' ? fileStamp(textEditsPath(folder)) : undefined;
  let cached = storeSlot.get();
  if (cached?.stamp !== stamp) {
    const store = openStore(folder, pinned);
    cached = { store, id: store.manifest.id, stamp, editedPages: [] };
    storeSlot.set(cached);
  }
  if (cached.editsStamp !== editsStamp) {
    const found = readTextEdits(folder);
    const edits = found?.base === cached.id ? found : undefined;
    // A whole build drops the edits, and keeps its id if they were all undone.
    const isUndone = cached.editedPages.some((at) => !edits?.pages[Number(at)]);
    // Whatever is derived from pages' text is cached by the store's identity, so that changes either way.
    const store = isUndone ? openStore(folder, cached.id) : { ...cached.store };
    if (edits) applyTextEdits(store.manifest, edits);
    Object.assign(cached, { store, editsStamp, editedPages: Object.keys(edits?.pages ?? {}) });
  }
  return cached.store;
}
