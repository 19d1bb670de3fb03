import { createPublicKey, type KeyObject } from 'node:crypto';

/** Reads a PEM key or certificate, also with `\n` for its line breaks, as hosts' settings pages need. */
export function publicKeyFrom(pem: string): KeyObject | undefined {
  if (pem.includes('PRIVATE KEY')) return undefined;
  try {
    return createPublicKey(pem.replaceAll('\\n', '\n'));
  } catch {
    return undefined;
  }
}
