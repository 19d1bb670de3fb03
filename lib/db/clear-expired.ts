import { HOUR } from '../time';
import { db } from './client';
import { waitFor } from './rate-limit';

/** Deletes what has expired, at most once an hour across all instances. Nothing depends on when it runs. */
export async function clearExpired(): Promise<void> {
  if (await waitFor(db(), { key: 'clear-expired', most: 1, window: HOUR })) return;
  const expired = { where: { expiresAt: { lt: new Date() } } };
  await db().signInCode.deleteMany(expired);
  await db().session.deleteMany(expired);
  await db().apiToken.deleteMany(expired);
  await db().setupLink.deleteMany(expired);
  await db().rateLimit.deleteMany(expired);
}
