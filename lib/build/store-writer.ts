import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { shortHash } from '../hash';
import { blobPath } from '../store/open';

/** A file appears whole or not at all, so that a killed build or a full disk leaves nothing half written. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const partial = `${path}.${randomUUID()}.partial`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(partial, content);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

/** Keeps content under its hash, and gives that hash. */
export function writeBlob(store: string, content: string | Uint8Array): string {
  const hash = shortHash(content);
  if (!existsSync(blobPath(store, hash))) writeWhole(blobPath(store, hash), content);
  return hash;
}
