import { createHash } from 'node:crypto';

/** Names content in the store and in addresses: 96 bits, which no accident makes collide. */
export function shortHash(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, 24);
}
