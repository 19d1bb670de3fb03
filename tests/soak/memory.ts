import { join } from 'node:path';
import { ROOT } from '../support/site';

export const MEMORY_ENV = { NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'tests/soak/report-memory.cjs'))}` };

/** The resident size also follows how much room the collector likes to keep, so it gets more leeway. */
const MEASURES = [
  { name: 'live', mostGrowth: 12 },
  { name: 'resident', mostGrowth: 100 },
];

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Compares the last quarter of a run with the second, in megabytes. The first is for caches to fill. */
export function memoryTrends(output: string): { text: string; isFlat: boolean }[] {
  const samples = [...output.matchAll(/^memory (\d+) (\d+)$/gm)];
  const quarter = Math.floor(samples.length / 4);
  if (quarter === 0) return [{ text: 'The server reported its memory too seldom to tell a trend', isFlat: false }];
  return MEASURES.map(({ name, mostGrowth }, at) => {
    const sizes = samples.map((sample) => Math.round(Number(sample[at + 1]) / 1e6));
    const [early, late] = [median(sizes.slice(quarter, 2 * quarter)), median(sizes.slice(-quarter))];
    return { text: `The server's ${name} memory went from ${early} to ${late} MB`, isFlat: late - early <= mostGrowth };
  });
}
