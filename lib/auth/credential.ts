import { bearerToken, readCookie } from './cookies';
import { type OutsideClaims, outsideClaims } from './outside-jwt';
import { API_TOKEN_PREFIX, hashOf } from './secrets';
import { sessionIdFrom } from './session-cookie';

export const MOST_SHARE_LINKS = 20;

/** What a request presents, before the database has had its say. */
export type Credential =
  | { kind: 'none' | 'bad' }
  | { kind: 'session'; id: string }
  | { kind: 'token'; hash: string }
  | { kind: 'jwt'; claims: OutsideClaims };

/** A bearer token is judged alone: a bad one never falls back on a cookie. */
export async function credentialFrom(headers: Headers): Promise<Credential> {
  const bearer = bearerToken(headers);
  if (bearer === undefined) {
    const id = await sessionIdFrom(headers);
    return id ? { kind: 'session', id } : { kind: 'none' };
  }
  if (bearer.startsWith(API_TOKEN_PREFIX)) return { kind: 'token', hash: hashOf(bearer) };
  const claims = await outsideClaims(bearer);
  return claims ? { kind: 'jwt', claims } : { kind: 'bad' };
}

export function shareSecretsFrom(headers: Headers): string[] {
  const secrets = readCookie(headers, 'share')?.split('.') ?? [];
  return secrets.filter((secret) => /^[\w-]{43}$/.test(secret)).slice(0, MOST_SHARE_LINKS);
}
