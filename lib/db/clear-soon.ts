import { after } from 'next/server';
import { log } from '../log';
import { MINUTE } from '../time';
import { messageOf } from '../user-error';
import { clearExpired } from './clear-expired';

const ASK_EVERY = 10 * MINUTE;

let nextAt = 0;

/** Clears expired rows after a response now and then, so that no host needs a scheduler. */
export function clearExpiredSoon(): void {
  if (Date.now() < nextAt) return;
  nextAt = Date.now() + ASK_EVERY;
  after(() => clearExpired().catch((error: unknown) => log('warn', 'clean-up.failed', { reason: messageOf(error) })));
}
