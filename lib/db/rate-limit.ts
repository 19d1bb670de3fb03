import { fromNow } from '../time';
import type { Database } from './client';

export interface Limit {
  key: string;
  most: number;
  window: number;
}

/** Counts one use of each limit in turn, atomically. It gives the seconds to wait at the first one that is spent. */
export async function waitFor(database: Database, ...limits: Limit[]): Promise<number | undefined> {
  const now = new Date();
  for (const { key, most, window } of limits) {
    const [{ count, expiresAt }] = await database.$queryRaw<[{ count: number; expiresAt: Date }]>`
      INSERT INTO "RateLimit" AS kept (key, count, "expiresAt") VALUES (${key}, 1, ${fromNow(window)})
      ON CONFLICT (key) DO UPDATE SET
        count = CASE WHEN kept."expiresAt" > ${now} THEN kept.count + 1 ELSE 1 END,
        "expiresAt" = CASE WHEN kept."expiresAt" > ${now} THEN kept."expiresAt" ELSE excluded."expiresAt" END
      RETURNING count, "expiresAt"`;
    if (count > most) return Math.ceil((expiresAt.getTime() - now.getTime()) / 1000);
  }
  return undefined;
}

export async function resetLimits(database: Database, limits: Limit[]): Promise<void> {
  await database.rateLimit.deleteMany({ where: { key: { in: limits.map(({ key }) => key) } } });
}
