import { chromiumPath } from './chromium.mjs';
import { startPostgres } from './postgres';

export default async function setUp(): Promise<() => Promise<void>> {
  process.env.CHROMIUM = await chromiumPath();
  const postgres = await startPostgres();
  process.env.TEST_POSTGRES_URL = postgres.url;
  return postgres.stop;
}
