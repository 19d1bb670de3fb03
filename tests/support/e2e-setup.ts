import { chromiumPath } from './chromium.mjs';
import { installDocusaurus } from './docusaurus';
import { startPostgres } from './postgres';

export default async function setUp(): Promise<() => Promise<void>> {
  process.env.CHROMIUM = await chromiumPath();
  // On a new machine an install takes longer than a test may. A suite has already set up what it needs.
  if (!process.env.TEST_SUITE) await Promise.all([installDocusaurus('newest'), installDocusaurus('oldest')]);
  const postgres = await startPostgres();
  process.env.TEST_POSTGRES_URL = postgres.url;
  return postgres.stop;
}
