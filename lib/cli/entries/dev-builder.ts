import { runBuild } from '../content';

// A process of its own, so that ending it forgets the config and its plugins, which Node would otherwise keep.
process.on('message', async (folder: string) => {
  try {
    process.send?.(await runBuild(folder, 'dev'));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    process.send?.({ faults: [{ level: 'error', file: '.', cause }], pages: 0, compiled: 0, watched: [] });
  }
});
process.on('disconnect', () => process.exit());
process.on('SIGINT', () => undefined);
void import('../../build/compile-job');
