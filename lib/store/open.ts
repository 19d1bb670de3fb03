import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest } from './manifest';

/** The file that names the newest build. `carrel dev` has its own, because its builds show drafts. */
export function pointerPath(folder: string, dev = process.env.CARREL_DEV === '1'): string {
  return join(folder, dev ? 'current-dev' : 'current');
}

export interface Store {
  folder: string;
  manifest: Manifest;
}

export function manifestPath(folder: string, id: string): string {
  return join(folder, 'builds', `${id}.json`);
}

/** Where `carrel dev` leaves the faults of its last build, for the browser to show. */
export function faultsPath(folder: string): string {
  return join(folder, 'dev-faults.json');
}

export function blobPath(folder: string, hash: string): string {
  return join(folder, 'blobs', hash);
}

export function openStore(folder: string, id = readFileSync(pointerPath(folder), 'utf8')): Store {
  return { folder, manifest: JSON.parse(readFileSync(manifestPath(folder, id), 'utf8')) };
}

// Next loads a module once for pages and once for route handlers, and both should share one manifest.
const shared = globalThis as { carrelStore?: { store: Store; stamp: string } };

/** The build that this process serves: the one named by `CARREL_BUILD`, or else the newest. */
export function currentStore(): Store {
  const folder = process.env.CARREL_STORE ?? join(/* turbopackIgnore: true */ process.cwd(), '.carrel', 'store');
  const pinned = process.env.CARREL_BUILD || undefined;
  const stamp = `${folder} ${pinned ?? statSync(pointerPath(folder)).mtimeMs}`;
  if (shared.carrelStore?.stamp !== stamp) shared.carrelStore = { store: openStore(folder, pinned), stamp };
  return shared.carrelStore.store;
}
