import { carrelVariables, globalSlot } from '../bootstrap/process-state';
import { db } from '../db/client';
import type { Manifest } from '../model/manifest';
import { isPreview } from '../settings/deployment';
import { currentStore } from '../store/open';
import { recordBuildRules } from './later-builds';
import { recordBuild } from './moves/record-build';
import { type AccessState, readAccess } from './read-access';
import { type Metadata, readMetadata } from './read-metadata';

type LoadedAccess = AccessState & { metadata: Metadata; counter: string };

const accessSlot = globalSlot<{ counters: string[]; manifest: Manifest; id: string; loading: Promise<LoadedAccess> }>(
  'carrelAccess',
);

async function loadAccess(manifest: Manifest): Promise<LoadedAccess> {
  const unrecorded = await recordBuild(manifest);
  // `carrel dev` and commands may run from any branch, so only a server's rules are recorded as a deployment's.
  if (carrelVariables().CARREL_BUILD && !isPreview()) await recordBuildRules(manifest);
  return db().$transaction(
    async (snapshot) => {
      const access = await readAccess(snapshot, manifest, unrecorded);
      const { counter } = await snapshot.accessVersion.findFirstOrThrow();
      return {
        ...access,
        counter: String(counter),
        metadata: await readMetadata(snapshot, manifest, access.laterRules),
      };
    },
    {
      isolationLevel: 'RepeatableRead',
    },
  );
}

function hasDatabaseAccess({ policy }: AccessState): boolean {
  return policy.grants.size > 0 || [...policy.rules.values()].flat().some(({ origin }) => origin.from !== 'file');
}

/** Returns the same cached object until the access version counter or the build changes, or a grant expires. */
export async function accessAtVersion(counter: string): Promise<LoadedAccess> {
  const { manifest } = currentStore();
  let cached = accessSlot.get();
  if (!cached?.counters.includes(counter) || cached.manifest !== manifest) {
    cached = { counters: [counter], manifest, id: manifest.id, loading: loadAccess(manifest) };
    accessSlot.set(cached);
  }
  const evict = () => {
    if (accessSlot.get() === cached) accessSlot.set(undefined);
  };
  const access = await cached.loading.catch((error: unknown) => {
    evict();
    throw error;
  });
  // Recording a new build raises the counter, and what was then read holds for that value too.
  if (!cached.counters.includes(access.counter)) cached.counters.push(access.counter);
  // `carrel dev` edits a page's text in place. A move is recognised by that text, so it is recorded if a move matters.
  const isEditUnrecorded = cached.id !== manifest.id && hasDatabaseAccess(access);
  if (Date.now() < access.validUntil && !isEditUnrecorded) return access;
  evict();
  return accessAtVersion(counter);
}

export async function currentAccess(): Promise<LoadedAccess> {
  const { counter } = await db().accessVersion.findFirstOrThrow();
  return accessAtVersion(String(counter));
}
