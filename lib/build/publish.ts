import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { shortHash } from '../hash';
import { isAlive } from '../processes';
import type { Manifest } from '../store/manifest';
import { manifestPath, pointerPath } from '../store/open';
import { writeWhole } from './store-writer';

/** A build that is still going on has written blobs that no manifest names yet. */
const GRACE_MS = 3_600_000;

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

function removeUnless(folder: string, isNeeded: (name: string) => boolean): void {
  for (const name of namesIn(folder).filter((name) => !isNeeded(name))) {
    const path = join(folder, name);
    if (Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > GRACE_MS)
      rmSync(path, { force: true });
  }
}

/** Every file of the store that a build needs, from the store's folder. */
export function filesOfBuild({ pages, files, search, serverFiles }: Manifest): string[] {
  const blobs = [
    ...pages.flatMap(({ body, sections }) => [body, sections]),
    ...Object.values(files).map(({ blob }) => blob),
    ...search,
  ];
  return [...new Set(blobs)].map((blob) => `blobs/${blob}`).concat(serverFiles.map((name) => `code/${name}`));
}

/** Keeps a build from being cleared away for as long as this process lives. */
export function pinBuild(store: string, id: string): void {
  writeWhole(join(store, 'pins', String(process.pid)), id);
}

/** Removes what neither the newest build nor a running server needs. */
function clearOldBuilds(store: string): void {
  removeUnless(join(store, 'pins'), (pid) => isAlive(Number(pid)));
  const pointers = [
    pointerPath(store, false),
    pointerPath(store, true),
    ...namesIn(join(store, 'pins')).map((pid) => join(store, 'pins', pid)),
  ];
  const kept = new Set(pointers.filter(existsSync).map((path) => readFileSync(path, 'utf8')));
  const before = namesIn(join(store, 'builds')).length;
  removeUnless(join(store, 'builds'), (name) => kept.has(name.replace('.json', '')));
  const left = namesIn(join(store, 'builds')).filter((name) => name.endsWith('.json'));
  if (left.length === before) return;
  const needed = new Set(
    left.flatMap((name) => filesOfBuild(JSON.parse(readFileSync(join(store, 'builds', name), 'utf8')))),
  );
  for (const folder of ['blobs', 'code']) removeUnless(join(store, folder), (name) => needed.has(`${folder}/${name}`));
}

/** Makes a build the current one. Until the pointer moves, which is one rename, the last good build stands. */
export function publish(store: string, unnamed: Omit<Manifest, 'id'>, dev: boolean): Manifest {
  const text = JSON.stringify(unnamed);
  const id = shortHash(text);
  const named = `{"id":"${id}",${text.slice(1)}`;
  if (!existsSync(manifestPath(store, id))) writeWhole(manifestPath(store, id), named);
  const pointer = pointerPath(store, dev);
  if (!existsSync(pointer) || readFileSync(pointer, 'utf8') !== id) writeWhole(pointer, id);
  clearOldBuilds(store);
  return JSON.parse(named);
}
