import { FAILURE_KINDS } from '../../../auth/failure-kinds';
import {
  clientAuthMethod,
  discoverProvider,
  isEntra,
  isGoogle,
  isSameIssuer,
  type ProviderMetadata,
} from '../../../auth/sso/discovery';
import { fetchWithTimeout, readTokenRefusal } from '../../../auth/sso/provider-fetch';
import { redirectUriAt } from '../../../auth/sso/redirect-uri';
import { acquireDatabase } from '../../../db/acquire';
import { withConnection } from '../../../db/connection';
import { isDeployed } from '../../../settings/deployment';
import { absoluteHref } from '../../../settings/origin';
import type { Environment } from '../../../settings/schema';
import { pluralize } from '../../../util/pluralize';
import { errorMessage } from '../../../util/user-error';
import { type Finding, findingBuilders } from './finding';

const { ok, warn, fail } = findingBuilders('sso');

/** Redeems a made-up code. Most providers check the client first, so the kind of refusal tells whether they know it. */
async function clientFinding(metadata: ProviderMetadata, settings: Environment, redirectUri: string): Promise<Finding> {
  const { OIDC_CLIENT_ID: id = '', OIDC_CLIENT_SECRET: secret = '' } = settings;
  const isPost = clientAuthMethod(metadata) === 'client_secret_post';
  const basic = btoa([id, secret].map((part) => encodeURIComponent(part).replaceAll('%20', '+')).join(':'));
  const grant = { grant_type: 'authorization_code', code: 'carrel-doctor', redirect_uri: redirectUri };
  const { isAboutClient, reason } = await readTokenRefusal(
    await fetchWithTimeout(metadata.token_endpoint, {
      method: 'POST',
      headers: isPost ? {} : { authorization: `Basic ${basic}` },
      body: new URLSearchParams({ ...grant, ...(isPost && { client_id: id, client_secret: secret }) }),
    }),
  );
  const said = reason.replace(/\p{Cc}+/gu, ' ').slice(0, 300);
  if (isAboutClient) return fail(`The provider says "${said}". ${FAILURE_KINDS.client.fix}`);
  if (reason.startsWith('invalid_grant')) return ok(`the provider did not reject the client ${id}`);
  return warn(`The client could not be checked: "${said}". Try signing in`);
}

function settingsAdvice(metadata: ProviderMetadata, settings: Environment): Finding[] {
  const { issuer, scopes_supported: known } = metadata;
  const scopes = settings.OIDC_SCOPES.split(/\s+/);
  // Entra lists only the standard scopes, and takes Graph's permissions besides.
  const unknown = scopes.filter(
    (scope) => known && !known.includes(scope) && !(isEntra(metadata) && scope.includes('.')),
  );
  const trusted = settings.OIDC_TRUST_EMAILS;
  const trustsEmails = Array.isArray(trusted) ? trusted.length > 0 : trusted;
  return [
    !scopes.includes('openid') && fail('OIDC_SCOPES lacks "openid". Write a list such as "openid email profile"'),
    !scopes.includes('email') && warn('OIDC_SCOPES lacks "email", so the provider may send none. Add it'),
    unknown.length > 0 &&
      warn(`The provider does not list the scope ${unknown.join(', ')}. Define it there, or change OIDC_SCOPES`),
    isDeployed(settings) &&
      metadata.token_endpoint.startsWith('http:') &&
      warn('The provider is not on https, so its tokens could be forged on the way. Put it behind TLS'),
    isEntra(metadata) && !trustsEmails && ok('this is Entra, so the app needs the optional claims email and xms_edov'),
    trustsEmails &&
      warn(
        isGoogle(issuer)
          ? 'OIDC_TRUST_EMAILS does nothing for Google. Unset it'
          : 'OIDC_TRUST_EMAILS is set. Make sure that people cannot choose their own email at the provider',
      ),
  ].filter((finding) => finding !== false);
}

async function earlierProviderFindings(currentIssuer: string): Promise<Finding[]> {
  const { url, release } = await acquireDatabase();
  const { rows } = await withConnection(url, (client) =>
    client.query<{ issuer: string; people: number }>(`
      SELECT issuer, count(*)::int AS people FROM "SsoLink" l JOIN "Person" p ON p.id = l."personId"
      WHERE p.status = 'active' GROUP BY issuer`),
  ).finally(release);
  return rows
    .filter(({ issuer }) => !isSameIssuer(issuer, currentIssuer))
    .map(({ issuer, people }) =>
      warn(
        `${pluralize(people, 'person is', 'people are')} linked to ${issuer}, and will be refused. Run: npx carrel user unlink --all`,
      ),
    );
}

/** Checks the single sign-on provider, if there is one, without signing anyone in. */
export async function* ssoFindings(settings: Environment, isMigrated: boolean): AsyncGenerator<Finding> {
  if (!settings.OIDC_ISSUER) return;
  try {
    const metadata = await discoverProvider(settings.OIDC_ISSUER);
    const redirectUri = redirectUriAt(absoluteHref('/'));
    yield ok(`${metadata.issuer} answers. Register ${redirectUri} there, with any baseUrl before /api`);
    yield* settingsAdvice(metadata, settings);
    yield await clientFinding(metadata, settings, redirectUri);
    if (isMigrated) yield* await earlierProviderFindings(metadata.issuer);
  } catch (error) {
    yield fail(`${errorMessage(error).replace(/\.?$/, '.')} Check OIDC_ISSUER`);
  }
}
