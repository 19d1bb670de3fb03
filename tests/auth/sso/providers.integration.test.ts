import { randomUUID } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { setUpAccessTests } from '../../support/people';
import { type ProviderShape, SHAPES } from '../../support/provider-shapes';
import { failures, refused, run, signIn, stubEnv, useProvider } from './support';

setUpAccessTests();

const email = 'ana@example.com';
const sending = (idToken: object, userInfo: object = {}, more = {}): ProviderShape => ({
  path: '',
  idToken: () => ({ ...idToken }),
  userInfo: () => ({ ...userInfo }),
  ...more,
});

test.each(['okta', 'entra', 'auth0', 'keycloak', 'cognito', 'authentik'] as const)(
  '%s signs a person in with the role of their group',
  async (name) => {
    const provider = await useProvider(SHAPES[name]);
    if (name === 'authentik') stubEnv({ OIDC_TRUST_EMAILS: 'true' });
    await run('mapGroup', { group: 'People Ops', role: 'hr' });
    provider.user = { sub: 'a|1', email: 'Ana@Example.com', groups: ['Other', 'People Ops'] };
    expect(await signIn()).toMatchObject({ email, problem: undefined, roles: ['hr'] });
    expect(await db().ssoLink.findMany()).toMatchObject([{ issuer: provider.issuer, subject: 'a|1' }]);
    expect(await failures()).toEqual([]);
  },
);

describe('an email', () => {
  test.each([
    ['', false],
    ['false', false],
    ['example.org', false],
    ['example.org, Example.com', true],
  ])('that is unverified, with OIDC_TRUST_EMAILS=%j, is taken: %s', async (OIDC_TRUST_EMAILS, isTaken) => {
    await useProvider(SHAPES.authentik);
    stubEnv({ OIDC_TRUST_EMAILS });
    expect(await signIn()).toMatchObject(isTaken ? { email } : refused('sso-unverified'));
    expect(await failures()).toEqual(isTaken ? [] : [expect.stringMatching(/^unverified ana@.*has not verified/)]);
  });

  test.each([
    ['unverified', { email }, { email: 'other@example.com', email_verified: true }],
    ['unverified', { email_verified: true }, { email, email_verified: false }],
    ['unverified', { email, email_verified: false }, { email, email_verified: true }],
    ['unverified', { email, xms_edov: false }, { email }],
    ['unverified', { email, preferred_username: email }, { email }],
    ['userinfo', { email }, { sub: 'someone-else', email, email_verified: true }],
    ['no-email', { preferred_username: email, email_verified: true }, {}],
    ['no-email', { email: [email], email_verified: true }, {}],
    ['no-email', { email: `${email},b@example.com`, email_verified: true }, {}],
  ])('is refused as %s for the token %j and the userinfo %j', async (kind, idToken, userInfo) => {
    await useProvider(sending(idToken, userInfo));
    expect((await signIn()).email).toBeUndefined();
    expect(await failures()).toEqual([expect.stringMatching(`^${kind} `)]);
    expect(await db().person.count()).toBe(0);
    expect(await db().auditEntry.count({ where: { actor: email } })).toBe(0);
  });

  test('is not called unverified when userinfo is only busy', async () => {
    const provider = await useProvider(SHAPES.okta);
    provider.faults['/userinfo'] = [429, 429];
    expect(await signIn()).toMatchObject(refused('sso-failed'));
    expect(await failures()).toEqual([`userinfo ${email}: The userinfo endpoint answered 429.`]);
  });
});

describe('Google', () => {
  /** Google is known by its issuer, so requests for that are sent to the stand-in, and none leaves loopback. */
  async function useGoogle(shape: ProviderShape) {
    const { origin, issuer } = await useProvider(shape, 'https://accounts.google.com');
    const realFetch = fetch;
    vi.spyOn(globalThis, 'fetch').mockImplementation((url, options) => {
      const local = String(url).replace(issuer, origin);
      if (!local.startsWith(origin)) throw new Error(`${url} is not the stand-in`);
      return realFetch(local, options);
    });
    stubEnv({ ALLOWED_DOMAINS: 'example.com,gmail.com', OIDC_TRUST_EMAILS: 'true' });
  }

  test.each([
    [SHAPES.google, { email }],
    [sending({ email: 'ana@gmail.com', email_verified: true }), { email: 'ana@gmail.com' }],
    [sending({ email, email_verified: true }), refused('sso-personal')],
    [sending({ email, email_verified: true, hd: '' }), refused('sso-personal')],
    [sending({ email, email_verified: false, hd: 'example.com' }), refused('sso-unverified')],
  ])('vouches only for Workspace and Gmail, whatever is trusted: case %#', async (shape, outcome) => {
    await useGoogle(shape);
    expect(await signIn()).toMatchObject(outcome);
  });
});

describe('groups', () => {
  const many = Array.from({ length: 201 }, () => randomUUID());
  const verified = { email, email_verified: true };
  const withoutGroups = { email, roles: [], problem: 'sso-groups' };

  test('that do not fit in Entra’s token are fetched from Graph, and a refusal there is told to all', async () => {
    const provider = await useProvider(SHAPES.entra);
    await run('mapGroup', { group: many[200], role: 'hr' });
    provider.user.groups = many;
    expect(await signIn()).toMatchObject({ roles: ['hr'], problem: undefined });

    provider.faults['/v1.0/me/getMemberGroups'] = [403];
    expect(await signIn()).toMatchObject(withoutGroups);
    expect(await failures()).toEqual([expect.stringMatching(/^groups-overage ana@.*answered 403/)]);
    expect(provider.log()).toContain('"sso.groups-unread"');
  });

  test('that are mapped by name cannot be matched with Graph’s IDs', async () => {
    (await useProvider(SHAPES.entra)).user.groups = many;
    await run('mapGroup', { group: 'People Ops', role: 'hr' });
    expect(await signIn()).toMatchObject(withoutGroups);
  });

  test('at a busy userinfo endpoint are asked for twice, and then reported', async () => {
    const provider = await useProvider(sending(verified, { groups: ['People Ops'] }));
    await run('mapGroup', { group: 'People Ops', role: 'hr' });
    provider.faults['/userinfo'] = [429];
    expect(await signIn()).toMatchObject({ roles: ['hr'], problem: undefined });
    provider.faults['/userinfo'] = [429, 503];
    expect(await signIn()).toMatchObject(withoutGroups);
    expect(await failures()).toEqual([`groups-unread ${email}: The userinfo endpoint answered 503.`]);
  });

  test.each([
    ['groups-unread', { groups: [{ name: 'People Ops' }] }, 'sso-groups'],
    ['groups-overage', { _claim_names: { groups: 'src1' } }, 'sso-groups'],
    ['groups-absent', { roles: ['People Ops'] }, undefined],
  ])('are reported as %s for %j', async (kind, claims, problem) => {
    await useProvider(sending({ ...verified, ...claims }));
    await run('mapGroup', { group: 'People Ops', role: 'hr' });
    expect(await signIn()).toMatchObject({ email, roles: [], problem });
    expect(await failures()).toEqual([expect.stringMatching(`^${kind} ${email}`)]);
  });

  test('do not hold up the reader on a site that maps none', async () => {
    const provider = await useProvider(sending(verified));
    expect(await signIn()).toMatchObject({ email, problem: undefined });
    expect(await failures()).toEqual([]);
    provider.faults['/userinfo'] = [403];
    expect(await signIn()).toMatchObject({ email, problem: undefined });
  });
});

describe('a provider', () => {
  test.each([{ userinfo_endpoint: undefined }, { token_endpoint_auth_methods_supported: ['client_secret_post'] }])(
    'works with the discovery document %j',
    async (discovery) => {
      await useProvider(sending({ email, email_verified: true }, {}, { discovery }));
      expect(await signIn()).toMatchObject({ email });
    },
  );

  test('is the same one with or without a last slash, or by its discovery URL', async () => {
    const { issuer } = await useProvider(SHAPES.keycloak);
    for (const OIDC_ISSUER of [issuer, `${issuer}/`, `${issuer}/.well-known/openid-configuration`]) {
      stubEnv({ OIDC_ISSUER });
      expect(await signIn()).toMatchObject({ email });
    }
  });

  test.each([
    [{ nonce: 'another' }, /^token .*nonce/],
    [{ aud: 'another' }, /^token .*aud/],
    [{ iss: 'https://id.invalid' }, /^token .*iss/],
    [{ sub: 'a\0b' }, /^token .*sub/],
  ])('is not believed when its token has %j', async (claims, listed) => {
    await useProvider(sending({ email, email_verified: true, ...claims }));
    expect(await signIn()).toMatchObject(refused('sso-failed'));
    expect(await failures()).toEqual([expect.stringMatching(listed)]);
  });

  test('that refuses the client, or has another name, is listed with its own words', async () => {
    const provider = await useProvider(SHAPES.okta);
    stubEnv({ OIDC_CLIENT_SECRET: 'expired' });
    expect(await signIn()).toMatchObject(refused('sso-failed'));
    stubEnv({ OIDC_ISSUER: provider.origin });
    expect(await signIn()).toMatchObject(refused('sso-failed'));
    expect(await failures()).toEqual([
      `discovery : The provider’s issuer is ${provider.issuer}, not ${provider.origin}.`,
      'client : invalid_client: The client secret is wrong',
    ]);
  });
});
