import { db } from '../db/client';
import { type Access, readAccess } from '../db/read-access';
import { type Metadata, readMetadata } from '../db/read-metadata';
import { recordBuild } from '../moves/record-build';
import type { Manifest } from '../store/manifest';
import { currentStore } from '../store/open';
import { lookUp } from './look-up';

type Loaded = Access & { metadata: Metadata };

// Next loads a module once for pages and once for route handlers, and caches are keyed on the policy's identity.
const shared = globalThis as { carrelAccess?: { counter: string; manifest: Manifest; loading: Promise<Loaded> } };

async function load(manifest: Manifest): Promise<Loaded> {
  const unrecorded = await recordBuild(manifest);
  return db().$transaction(
    async (snapshot) => ({
      ...(await readAccess(snapshot, manifest, unrecorded)),
      metadata: await readMetadata(snapshot, manifest),
    }),
    {
      isolationLevel: 'RepeatableRead',
    },
  );
}

/** The same object until the counter, the build or the earliest end date changes. */
export async function accessAt(counter: string): Promise<Loaded> {
  const { manifest } = currentStore();
  let kept = shared.carrelAccess;
  if (kept?.counter !== counter || kept.manifest !== manifest) {
    kept = { counter, manifest, loading: load(manifest) };
    shared.carrelAccess = kept;
  }
  const forget = () => {
    if (shared.carrelAccess === kept) delete shared.carrelAccess;
  };
  const access = await kept.loading.catch((error: unknown) => {
    forget();
    throw error;
  });
  if (Date.now() < access.validUntil) return access;
  forget();
  return accessAt(counter);
}

export async function currentAccess(): Promise<Loaded> {
  return accessAt((await lookUp({ kind: 'none' }, [])).counter);
}
