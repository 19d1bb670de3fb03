import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { normalRoleName, roleNameProblem } from '../access/rule';
import { environment } from '../settings/environment';
import { parseAddress } from './address';
import { publicKeyFrom } from './public-key';

const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];

export interface OutsideClaims {
  subject: string;
  email?: string;
  roles: string[];
}

class KeysUnavailable extends Error {}

function remoteKeys(url: string): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url), { timeoutDuration: 4_000 });
  return (header, token) =>
    keys(header, token).catch((cause: unknown) => {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      throw new KeysUnavailable('The keys at JWT_JWKS_URL could not be fetched', { cause });
    });
}

let kept: { from: string; keys: JWTVerifyGetKey } | undefined;

function trustedKeys(): JWTVerifyGetKey | undefined {
  const { JWT_JWKS_URL, JWT_PUBLIC_KEY } = environment();
  const from = JWT_JWKS_URL ?? JWT_PUBLIC_KEY;
  if (!from) return undefined;
  if (kept?.from !== from) {
    const key = publicKeyFrom(from);
    kept = { from, keys: key ? () => key : remoteKeys(from) };
  }
  return kept.keys;
}

/** The texts in a claim that providers send as a list, or as a lone value when there is only one. */
export function textsIn(claim: unknown): string[] {
  return [claim].flat().filter((item): item is string => typeof item === 'string' && !item.includes('\0'));
}

/** The claims of a good token from the configured issuer. It throws only when the issuer's keys cannot be had. */
export async function outsideClaims(token: string): Promise<OutsideClaims | undefined> {
  const keys = trustedKeys();
  if (!keys) return undefined;
  const { JWT_ISSUER: issuer, JWT_AUDIENCE: audience } = environment();
  try {
    const options = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ['exp'], clockTolerance: 5 };
    const { payload } = await jwtVerify(token, keys, options);
    return {
      subject: textsIn(payload.sub)[0] ?? '',
      email: parseAddress(textsIn(payload.email)[0] ?? ''),
      roles: textsIn(payload.roles)
        .filter((role) => !roleNameProblem(role))
        .map(normalRoleName),
    };
  } catch (error) {
    if (error instanceof KeysUnavailable) throw error;
    return undefined;
  }
}
