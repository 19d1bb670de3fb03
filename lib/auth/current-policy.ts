import type { Policy } from '../access/policy';
import { db } from '../db/client';
import { policyOf, readAccess } from '../db/read-access';
import type { Manifest } from '../store/manifest';
import { currentStore } from '../store/open';

interface Kept {
  counter: string;
  manifest: Manifest;
  loading: Promise<{ policy: Policy; until: number }>;
}

// Next loads a module once for pages and once for route handlers, and caches are keyed on the policy's identity.
const shared = globalThis as { carrelPolicy?: Kept };

async function load(manifest: Manifest): Kept['loading'] {
  const access = await db().$transaction(readAccess, { isolationLevel: 'RepeatableRead' });
  const until = access.grants.reduce((first, grant) => Math.min(first, grant.until?.getTime() ?? first), Infinity);
  return { policy: policyOf(manifest, access), until };
}

/** The same object until the counter, the build or the earliest end date changes. */
export async function policyAt(counter: string): Promise<Policy> {
  const { manifest } = currentStore();
  let kept = shared.carrelPolicy;
  if (kept?.counter !== counter || kept.manifest !== manifest) {
    kept = { counter, manifest, loading: load(manifest) };
    shared.carrelPolicy = kept;
  }
  const forget = () => {
    if (shared.carrelPolicy === kept) delete shared.carrelPolicy;
  };
  const { policy, until } = await kept.loading.catch((error: unknown) => {
    forget();
    throw error;
  });
  if (Date.now() < until) return policy;
  forget();
  return policyAt(counter);
}
