import { setTimeout as pause } from 'node:timers/promises';

/** Runs each step again and again, side by side, until the function that it gives is called. */
export function keepDoing(steps: (() => Promise<unknown>)[], restMs = 0): () => Promise<void> {
  let isOver = false;
  const loops = Promise.allSettled(
    steps.map(async (step) => {
      while (!isOver) {
        await step();
        await pause(restMs);
      }
    }),
  );
  return async () => {
    isOver = true;
    for (const loop of await loops) if (loop.status === 'rejected') throw loop.reason;
  };
}
