import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest } from '../model/manifest';
import { buildPointerPath, manifestPath, openStore } from '../store/open';
import { listShards, splitManifest } from '../store/shards';
import { readTextEdits } from '../store/text-edits';
import { writeFileAtomic } from '../util/atomic-write';
import { syncFiles } from '../util/disk-sync';
import { shortHash } from '../util/hash';
import { isProcessAlive } from '../util/processes';
import { writeBlob } from './store-writer';

type UnnamedManifest = Omit<Manifest, 'id' | 'builtAt'>;

/** Newer files are never removed, because a build in progress has written blobs that no manifest lists yet. */
const CLEANUP_GRACE_MS = 3_600_000;

export function listFolder(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

function removeUnneededFiles(folder: string, isNeeded: (name: string) => boolean): void {
  for (const name of listFolder(folder).filter((name) => !isNeeded(name))) {
    const path = join(folder, name);
    if (Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > CLEANUP_GRACE_MS)
      rmSync(path, { force: true });
  }
}

/** Every file in the store that a build needs, relative to the store's folder. */
export function listBuildFiles({ pages, files, search, serverFiles, importedTexts, table }: UnnamedManifest): string[] {
  const blobs = [
    ...(table?.blobs ?? []),
    ...pages.flatMap(({ body, sections }) => [body, sections]),
    ...Object.values(files).map(({ blob }) => blob),
    ...search,
    ...Object.values(importedTexts),
  ];
  return [...new Set(blobs)].map((blob) => `blobs/${blob}`).concat(serverFiles.map((name) => `code/${name}`));
}

/** Keeps a build from being pruned for as long as this process runs. */
export function pinBuild(store: string, id: string): void {
  writeFileAtomic(join(store, 'pins', String(process.pid)), id);
}

/** Whether a running server is tied to another build than this one. */
export function isOtherBuildServed(store: string, id: string): boolean {
  return listFolder(join(store, 'pins')).some(
    (pid) => isProcessAlive(Number(pid)) && readFileSync(join(store, 'pins', pid), 'utf8') !== id,
  );
}

/** A power cut may have torn a build that was never published, and nothing needs its files. */
function listFilesIfWhole(store: string, id: string): string[] {
  try {
    return listBuildFiles(openStore(store, id).manifest);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT' || error instanceof SyntaxError) return [];
    throw error;
  }
}

/** Removes what neither the newest build nor a running server needs. */
function pruneOldBuilds(store: string): void {
  removeUnneededFiles(join(store, 'pins'), (pid) => isProcessAlive(Number(pid)));
  const pointers = [
    buildPointerPath(store, false),
    buildPointerPath(store, true),
    ...listFolder(join(store, 'pins')).map((pid) => join(store, 'pins', pid)),
  ];
  const kept = new Set(pointers.filter(existsSync).map((path) => readFileSync(path, 'utf8')));
  const before = listFolder(join(store, 'builds')).length;
  removeUnneededFiles(join(store, 'builds'), (name) => kept.has(name.replace('.json', '')));
  const left = listFolder(join(store, 'builds')).filter((name) => name.endsWith('.json'));
  if (left.length === before) return;
  const needed = new Set(left.flatMap((name) => listFilesIfWhole(store, name.replace('.json', ''))));
  const edits = readTextEdits(store);
  const edited = Object.values(edits?.pages ?? {}).flatMap(({ body, sections }) => [body, sections]);
  for (const blob of [...edited, ...(edits?.search ?? [])]) needed.add(`blobs/${blob}`);
  for (const folder of ['blobs', 'code'])
    removeUnneededFiles(join(store, folder), (name) => needed.has(`${folder}/${name}`));
}

/**
 * Makes a build the current one. The pointer file is replaced atomically once the build is on the disk, so the last
 * good build stays current until then, also through a power cut.
 */
export function publishBuild(store: string, unnamed: UnnamedManifest, dev: boolean): Manifest {
  const head = splitManifest(unnamed, (shard) => writeBlob(store, shard));
  const text = JSON.stringify(head);
  const id = shortHash(text);
  const pointer = buildPointerPath(store, dev);
  const isCurrent = existsSync(pointer) && readFileSync(pointer, 'utf8') === id && existsSync(manifestPath(store, id));
  if (!isCurrent) {
    // `carrel dev` builds again at each start, so its edits need not wait for the disk.
    const durable = !dev;
    const names = [...listBuildFiles(unnamed), ...listShards(head).map((blob) => `blobs/${blob}`)];
    if (durable)
      syncFiles(
        store,
        [...new Set(names)].map((name) => `${store}/${name}`),
      );
    writeFileAtomic(manifestPath(store, id), `{"id":"${id}","builtAt":${Date.now()},${text.slice(1)}`, { durable });
    writeFileAtomic(pointer, id, { durable });
  }
  pruneOldBuilds(store);
  return openStore(store, id).manifest;
}
