import { z } from 'zod';
import { fromNow, HOUR } from '../time';
import { readCookie, writtenCookie } from './cookies';

const pendingSchema = z.object({ email: z.string(), otpToken: z.string().optional(), sentAt: z.number().optional() });

/** What the form must remember between its steps. A cookie keeps it out of addresses and logs, and needs no script. */
export type PendingSignIn = z.infer<typeof pendingSchema>;

export function pendingCookie(pending: PendingSignIn): string {
  return writtenCookie('sign-in', Buffer.from(JSON.stringify(pending)).toString('base64url'), fromNow(HOUR));
}

export function pendingFrom(headers: Headers): PendingSignIn | undefined {
  const value = readCookie(headers, 'sign-in');
  if (!value) return undefined;
  try {
    return pendingSchema.parse(JSON.parse(Buffer.from(value, 'base64url').toString()));
  } catch {
    return undefined;
  }
}
