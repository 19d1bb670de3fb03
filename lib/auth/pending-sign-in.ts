import * as z from 'zod';
import { readCookie, serializeCookie } from '../http/cookies';
import { fromNow, HOUR } from '../util/time';

const pendingSchema = z.object({ email: z.string(), otpToken: z.string().optional(), sentAt: z.number().optional() });

/**
 * What the sign-in form remembers between its steps. A cookie keeps it out of URLs and logs, and works without
 * JavaScript.
 */
export type PendingSignIn = z.infer<typeof pendingSchema>;

export function pendingSignInCookie(pending: PendingSignIn): string {
  return serializeCookie('sign-in', Buffer.from(JSON.stringify(pending)).toString('base64url'), fromNow(HOUR));
}

export function readPendingSignIn(headers: Headers): PendingSignIn | undefined {
  const value = readCookie(headers, 'sign-in');
  if (!value) return undefined;
  try {
    return pendingSchema.parse(JSON.parse(Buffer.from(value, 'base64url').toString()));
  } catch {
    return undefined;
  }
}
