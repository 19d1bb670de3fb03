import { migrationsFolder } from '../cli/paths';
import { connectTo, disconnect } from './client';
import { migrate } from './migrate';
import { reachDatabase } from './reach';

export interface OpenDatabase {
  url: string;
  embedded: boolean;
  close(): Promise<void>;
}

/** Reaches `DATABASE_URL` or else the embedded database, migrates it, and points `db()` at it. */
export async function openDatabase(): Promise<OpenDatabase> {
  const { url, directUrl, embedded, release } = await reachDatabase();
  const close = async () => {
    await disconnect();
    await release();
  };
  try {
    await migrate(directUrl, migrationsFolder());
  } catch (error) {
    await close();
    throw error;
  }
  connectTo(url);
  return { url, embedded, close };
}
