import * as z from 'zod';
import { SignInError } from '../failure-kinds';
import { describeSsoError } from './describe-error';
import { fetchWithTimeout } from './provider-fetch';

const DISCOVERY_PATH = '/.well-known/openid-configuration';

const endpoint = z.url({ protocol: /^https?$/ });
const names = z.array(z.string()).optional().catch(undefined);

const metadataSchema = z.looseObject({
  issuer: z.string(),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  userinfo_endpoint: endpoint.optional().catch(undefined),
  scopes_supported: names,
  token_endpoint_auth_methods_supported: names,
});

export type ProviderMetadata = z.infer<typeof metadataSchema>;

/** Providers disagree about a last slash, and their consoles often show the discovery URL in place of the issuer. */
function normalizeIssuer(issuer: string): string {
  return issuer.replace(DISCOVERY_PATH, '').replace(/\/$/, '');
}

export function isSameIssuer(one: string, other: string): boolean {
  const comparable = (issuer: string) => normalizeIssuer(URL.canParse(issuer) ? new URL(issuer).href : issuer);
  return comparable(one) === comparable(other);
}

export function isGoogle(issuer: string): boolean {
  return isSameIssuer(issuer, 'https://accounts.google.com');
}

/** Only Entra's discovery document has this field, in each of Microsoft's clouds. */
export function isEntra(metadata: ProviderMetadata): boolean {
  return typeof metadata.msgraph_host === 'string';
}

export function clientAuthMethod({ token_endpoint_auth_methods_supported: methods = [] }: ProviderMetadata) {
  const needsPost = methods.includes('client_secret_post') && !methods.includes('client_secret_basic');
  return needsPost ? 'client_secret_post' : 'client_secret_basic';
}

function unusable(reason: string, errorType?: string): SignInError {
  return new SignInError({ kind: 'discovery', reason, errorType });
}

/** The provider's discovery document. It throws a `SignInError` that says what is wrong with it. */
export async function discoverProvider(issuer: string): Promise<ProviderMetadata> {
  const url = normalizeIssuer(issuer) + DISCOVERY_PATH;
  const response = await fetchWithTimeout(url).catch((error: Error) => {
    const { kind, reason } = describeSsoError(error);
    throw unusable(`${url} did not answer: ${reason}.`, kind);
  });
  if (!response.ok) throw unusable(`${url} answered ${response.status}.`);
  const { data: metadata } = metadataSchema.safeParse(await response.json().catch(() => undefined));
  if (!metadata) throw unusable(`${url} is not an OpenID Connect discovery document.`);
  if (metadata.issuer.includes('{tenantid}'))
    throw unusable('The issuer stands for every Entra tenant, and needs your own tenant’s ID in its path.');
  if (!isSameIssuer(metadata.issuer, issuer))
    throw unusable(`The provider’s issuer is ${metadata.issuer}, not ${issuer}.`);
  return metadata;
}
