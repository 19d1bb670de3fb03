// Usage: npm run bench -- [peers | scale] [PAGES]
// It builds the app again, so stop any server that runs from this checkout first.
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { startPostgres } from '../support/postgres';
import { scratchFolder } from '../support/site';
import { atScale } from './at-scale';
import { besidePeers } from './beside-peers';

const words = process.argv.slice(2);
const pages = Number(words.find((word) => /^\d+$/.test(word)) ?? 2000);
const unknown = words.find((word) => !/^(peers|scale|[1-9]\d*00)$/.test(word));
if (unknown) throw new Error(`"${unknown}" is not peers, scale, or a number of pages in hundreds.`);

const scratch = scratchFolder();
process.env.CARREL_TEST_SCRATCH = scratch;
const postgres = await startPostgres();
try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  if (!words.includes('scale')) await besidePeers(pages, await postgres.freshDatabase());
  if (!words.includes('peers')) await atScale(pages, postgres.freshDatabase);
} finally {
  await postgres.stop();
  rmSync(scratch, { recursive: true });
}
