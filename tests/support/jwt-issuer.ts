import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, exportSPKI, generateKeyPair, type JWTPayload, SignJWT } from 'jose';

/** Another system that signs bearer tokens, and publishes its key on loopback. */
export async function startJwtIssuer() {
  const [own, stranger] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
  const keys = JSON.stringify({ keys: [await exportJWK(own.publicKey)] });
  const server = createServer((_, response) => response.end(keys));
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const env = { JWT_ISSUER: 'https://id.example.com', JWT_AUDIENCE: 'handbook' };
  const defaults = () => ({
    iss: env.JWT_ISSUER,
    aud: env.JWT_AUDIENCE,
    sub: 'service',
    exp: Math.floor(Date.now() / 1000) + 600,
  });
  const signer = (key: CryptoKey) => (claims: JWTPayload) =>
    new SignJWT({ ...defaults(), ...claims }).setProtectedHeader({ alg: 'ES256' }).sign(key);
  return {
    env: { ...env, JWT_JWKS_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}/keys` },
    publicKey: await exportSPKI(own.publicKey),
    sign: signer(own.privateKey),
    signWithAnotherKey: signer(stranger.privateKey),
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
