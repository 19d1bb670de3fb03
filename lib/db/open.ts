import { join } from 'node:path';
import { rootFolder } from '../cli/paths';
import { dataFolder } from '../settings/data-folder';
import { environment } from '../settings/environment';
import { connectTo, disconnect } from './client';
import { leaseEmbedded } from './embedded/lease';
import { migrate } from './migrate';

export interface OpenDatabase {
  url: string;
  embedded: boolean;
  close(): Promise<void>;
}

/** Reaches `DATABASE_URL` or else the embedded database, migrates it, and points `db()` at it. */
export async function openDatabase(): Promise<OpenDatabase> {
  const { DATABASE_URL, DATABASE_URL_UNPOOLED } = environment();
  const { url, release } = DATABASE_URL ? { url: DATABASE_URL, release: undefined } : await leaseEmbedded(dataFolder());
  const close = async () => {
    await disconnect();
    await release?.();
  };
  try {
    await migrate((DATABASE_URL && DATABASE_URL_UNPOOLED) || url, join(rootFolder(), 'prisma/migrations'));
  } catch (error) {
    await close();
    throw error;
  }
  connectTo(url);
  return { url, embedded: !DATABASE_URL, close };
}
