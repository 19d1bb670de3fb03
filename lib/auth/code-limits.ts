import { db } from '../db/client';
import type { Limit } from '../db/rate-limit';
import { DAY, HOUR, MINUTE } from '../time';

// One client alone can never spend an address's limit, and many cannot shut out a client that the person has used.
async function unlessFamiliar(email: string, client: string, limit: Limit): Promise<Limit[]> {
  const familiar = client !== 'unknown' && (await db().session.count({ where: { client, person: { email } } })) > 0;
  return familiar ? [] : [limit];
}

/** Resend's free plan sends 100 mails a day, which one stranger must not spend. Any sign-in from the client resets it. */
export function unusedCodeLimit(client: string): Limit {
  return { key: `unused from ${client}`, most: 80, window: DAY };
}

export async function sendLimits(email: string, client: string): Promise<Limit[]> {
  const window = 15 * MINUTE;
  return [
    { key: `send from ${client}`, most: 60, window },
    { key: `send to ${email} from ${client}`, most: 5, window },
    ...(await unlessFamiliar(email, client, { key: `send to ${email}`, most: 12, window })),
    ...(await unlessFamiliar(email, client, unusedCodeLimit(client))),
  ];
}

/** A new code does not reset these. Only signing in does. */
export async function guessLimits(email: string, client: string): Promise<Limit[]> {
  return [
    { key: `guess for ${email} from ${client}`, most: 15, window: HOUR },
    ...(await unlessFamiliar(email, client, { key: `guess for ${email}`, most: 100, window: 4 * HOUR })),
  ];
}
