// Test files share a process, so that Carrel is loaded and warmed up once. This undoes what a file leaves behind in it.
import { afterAll, vi } from 'vitest';
import { ROOT } from './site';

// This needs a request that Next is serving.
vi.mock('@/lib/db/schedule-clear-expired', () => ({ scheduleClearExpired() {} }));

const variables = { ...process.env };

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  for (const name of Object.keys(process.env)) if (!(name in variables)) delete process.env[name];
  Object.assign(process.env, variables);
  for (const slot of ['carrelStore', 'carrelAccess', 'carrelDatabase', 'carrelPageReuse']) delete globalThis[slot];
  process.chdir(ROOT);
});
