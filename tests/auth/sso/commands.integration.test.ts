import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { ssoFindings } from '@/lib/cli/operate/checks/sso';
import { migrate } from '@/lib/db/migrate';
import { parseEnvironment } from '@/lib/settings/environment';
import { startJwtIssuer } from '../../support/jwt-issuer';
import { freshDatabase, query } from '../../support/postgres';
import { type ProviderShape, SHAPES } from '../../support/provider-shapes';
import { startProviderStandIn } from '../../support/provider-stand-in';
import { runCarrel } from '../../support/server';
import { scratchFolder } from '../../support/site';

async function providerEnv(shape: ProviderShape) {
  const { env, stop } = await startProviderStandIn(shape);
  onTestFinished(stop);
  return env;
}

async function databaseWithConflict(): Promise<string> {
  const url = await freshDatabase(inject('postgresUrl'));
  await migrate(url, 'prisma/migrations');
  await query(
    url,
    `INSERT INTO "Person" (id, email, standing) VALUES ('p', 'ana@example.com', 'member');
     INSERT INTO "SsoLink" VALUES ('https://old.invalid', 'first', 'p', 'ana@example.com');
     INSERT INTO "SsoConflict" VALUES ('c', 'https://old.invalid', 'second', 'ana@example.com', 'Ana', 'other-account', 'p');
     INSERT INTO "SignInFailure" VALUES ('conflict', 'ana@example.com', 'A reason.', now(), now())`,
  );
  return url;
}

const withIssuer = (issuer: string) => ({ ...SHAPES.entra, discovery: { issuer } });

test.each([
  [SHAPES.okta, {}, /^ok .* answers\. Register \S+\/api\/auth\/callback\/sso.*\nok the provider did not reject.*\n$/],
  [SHAPES.okta, { OIDC_CLIENT_SECRET: 'wrong' }, /fail .*invalid_client.*OIDC_CLIENT_SECRET/],
  [SHAPES.okta, { OIDC_SCOPES: 'profile teams' }, /fail .*"openid".*\nwarn .*"email".*\nwarn .*scope teams/],
  [SHAPES.entra, { OIDC_SCOPES: 'openid email User.Read' }, /^ok .*\nok .*xms_edov\nok .*\n$/],
  [SHAPES.authentik, { OIDC_TRUST_EMAILS: 'true' }, /warn .*cannot choose their own email/],
  [withIssuer('https://login.invalid/{tenantid}/v2.0'), {}, /^fail .*your own tenant.*OIDC_ISSUER\n$/],
  [withIssuer('https://id.invalid'), {}, /^fail The provider’s issuer is https:\/\/id.invalid/],
  [{ ...SHAPES.okta, discovery: { token_endpoint: undefined } }, {}, /^fail .*not an OpenID Connect discovery/],
])('doctor checks the provider: case %#', async (shape, variables, expected) => {
  const settings = parseEnvironment({ ...(await providerEnv(shape)), CARREL_LOOPBACK: '1', ...variables });
  let lines = '';
  for await (const { verdict, text } of ssoFindings(settings, false)) lines += `${verdict} ${text}\n`;
  expect(lines).toMatch(expected);
});

test('a wrong OIDC_TRUST_EMAILS is named, and trusts nothing', () => {
  expect(() => parseEnvironment({ OIDC_TRUST_EMAILS: 'ture' })).toThrow(/OIDC_TRUST_EMAILS .*example\.com/);
});

test('doctor names links to an earlier provider, and the commands resolve them', async () => {
  const jwt = await startJwtIssuer();
  onTestFinished(jwt.stop);
  const env = { ...(await providerEnv(SHAPES.okta)), ...jwt.env, DATABASE_URL: await databaseWithConflict() };
  const carrel = async (...args: string[]) => {
    const { stdout, stderr } = await runCarrel(args, env);
    return stdout + stderr;
  };
  expect(await carrel('doctor')).toMatch(/warn +sso +1 person is linked to https:\/\/old.*--all\nok +jwt .*1 key/);
  expect(await carrel('user', 'conflicts')).toMatch(/^c +Another account claims ana@example.com/);
  expect(await carrel('user', 'accept-conflict', 'c')).toContain('now signs in with the new account');
  expect(await carrel('user', 'change-email', 'ana@example.com', 'ana@example.org')).toContain('Changed');
  expect(await carrel('user', 'unlink')).toContain('Name the people');
  expect(await query(env.DATABASE_URL, 'SELECT subject FROM "SsoLink"')).toEqual([{ subject: 'second' }]);
  expect(await carrel('user', 'unlink', '--all')).toContain('Unlinked 1 person');
});

test('links, conflicts and failures survive an export and an import', async () => {
  const [source, target] = [await databaseWithConflict(), await freshDatabase(inject('postgresUrl'))];
  const file = join(scratchFolder(), 'export.jsonl');
  await runCarrel(['export', file], { DATABASE_URL: source });
  await runCarrel(['import', file], { DATABASE_URL: target });
  for (const table of ['SsoLink', 'SsoConflict', 'SignInFailure']) {
    const [kept] = await query(source, `SELECT * FROM "${table}"`);
    expect(await query(target, `SELECT * FROM "${table}"`)).toEqual([kept]);
  }
});
