import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { COMMAND_LINE } from '@/lib/admin/actor';
import { suspendPeople } from '@/lib/admin/people/block-people';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { freePort } from '../support/free-port';
import { startJwtIssuer } from '../support/jwt-issuer';
import { addSignedInPerson, bearer, setUpAccessTests } from '../support/people';

setUpAccessTests();

const issuer = await startJwtIssuer();
afterAll(issuer.stop);

const KEYS = {
  JWT_JWKS_URL: {},
  JWT_PUBLIC_KEY: { JWT_JWKS_URL: '', JWT_PUBLIC_KEY: issuer.publicKey.replaceAll('\n', '\\n') },
};

describe.each(Object.entries(KEYS))('with %s', (_, variables) => {
  beforeEach(() => {
    for (const [name, value] of Object.entries({ ...issuer.env, ...variables })) vi.stubEnv(name, value);
  });

  test("the roles claim gives roles, and not even an admin's email makes an admin", async () => {
    await addSignedInPerson('admin@example.com', { standing: 'admin', roles: ['board'] });
    const { via, reader } = await resolveRequestContext(
      bearer(await issuer.sign({ email: 'admin@example.com', roles: ['HR', 'admin', 'public', 7] })),
    );
    expect({ via, reader }).toEqual({ via: 'jwt', reader: { accountType: 'member', roles: ['hr', 'admin'] } });
  });

  test('a token that is wrong in any way is a bad credential', async () => {
    await addSignedInPerson('gone@example.com');
    await suspendPeople(COMMAND_LINE, { emails: 'gone@example.com' });
    const claims = decodeJwt(await issuer.sign({}));
    const tokens = await Promise.all([
      ...[{ exp: 1 }, { exp: undefined }, { aud: 'other' }, { iss: 'other' }, { email: 'Gone@example.com' }].map(
        issuer.sign,
      ),
      issuer.signWithAnotherKey({}),
      new UnsecuredJWT(claims).encode(),
      new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(issuer.publicKey)),
    ]);
    for (const token of tokens)
      expect(await resolveRequestContext(bearer(token))).toMatchObject({ via: 'none', badCredential: true });
  });
});

test.each([
  ['https://docs.example.com/roles', { 'https://docs.example.com/roles': ['HR'] }],
  ['realm_access.roles', { realm_access: { roles: ['HR'] } }],
  ['cognito:groups', { 'cognito:groups': 'HR' }],
])('JWT_ROLES_CLAIM=%s is read in place of roles', async (JWT_ROLES_CLAIM, claims) => {
  for (const [name, value] of Object.entries({ ...issuer.env, JWT_ROLES_CLAIM })) vi.stubEnv(name, value);
  const { reader } = await resolveRequestContext(bearer(await issuer.sign({ ...claims, roles: ['board'] })));
  expect(reader.roles).toEqual(['hr']);
});

test('roles that were left out of a token are logged, once', async () => {
  for (const [name, value] of Object.entries({ ...issuer.env, JWT_ROLES_CLAIM: 'groups' })) vi.stubEnv(name, value);
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const headers = bearer(await issuer.sign({ _claim_names: { groups: 'src1' } }));
  for (const _ of [1, 2]) expect((await resolveRequestContext(headers)).reader.roles).toEqual([]);
  expect(logged.mock.calls).toEqual([[expect.stringContaining('jwt.roles-unread')]]);
});

test('keys that cannot be fetched are an outage, and not a bad token', async () => {
  const variables = { ...issuer.env, JWT_JWKS_URL: `http://127.0.0.1:${await freePort()}/keys` };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  await expect(resolveRequestContext(bearer(await issuer.sign({})))).rejects.toThrow('JWT_JWKS_URL');
});
