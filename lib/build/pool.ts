import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { entryScript } from '../cli/paths';
import type { CompileSetup, PageJob } from '../mdx/job';
import type { Config } from '../site/config/load';
import type { BuiltPage } from './compile-job';

/** A worker takes about as long to start as this many pages take to compile. */
const PAGES_FOR_A_WORKER = 100;
const BATCH = 8;

interface Work {
  jobs: PageJob[];
  setup: CompileSetup;
  config: Config;
  store: string;
  onProgress(done: number): void;
}

/** Compiles pages on this thread and, where there are enough of them, on one more for each further core. */
export async function compileAll({ jobs, setup, config, store, onProgress }: Work): Promise<BuiltPage[]> {
  const results: BuiltPage[] = [];
  let next = 0;
  let done = 0;

  async function drain(size: number, compile: (batch: PageJob[]) => Promise<BuiltPage[]>): Promise<void> {
    while (next < jobs.length) {
      const start = next;
      next += size;
      for (const [at, result] of (await compile(jobs.slice(start, start + size))).entries()) {
        results[start + at] = result;
        done += 1;
      }
      onProgress(done);
    }
  }

  async function onWorker(worker: Worker): Promise<void> {
    await once(worker, 'message');
    await drain(BATCH, async (batch) => {
      worker.postMessage(batch);
      return (await once(worker, 'message'))[0];
    });
  }

  async function here(): Promise<void> {
    const { compileJob, Workbench } = await import('./compile-job');
    const bench = new Workbench(setup, config);
    await drain(1, async ([job]) => {
      // Workers wait for this thread to hand them their next batch.
      await nextTurn();
      return job ? [await compileJob(job, bench, store)] : [];
    });
  }

  if (jobs.length === 0) return [];
  const count = Math.min(availableParallelism() - 1, Math.floor(jobs.length / PAGES_FOR_A_WORKER));
  const workers = Array.from(
    { length: count },
    () => new Worker(entryScript('compile-worker'), { workerData: { setup, store } }),
  );
  try {
    await Promise.all([here(), ...workers.map(onWorker)]);
    return results;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
