import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { currentRequestContext } from '../../auth/current-request-context';
import { checkAuthorizationRequest, responseUrl } from '../../auth/oauth/authorization-request';
import { describeRedirectUri, type RedirectTarget } from '../../auth/oauth/redirect-uris';
import { issuerUrl } from '../../auth/oauth/urls';
import { db } from '../../db/client';
import { consentHref } from '../../http/oauth-paths';
import { loginHref, withoutBasePath } from '../../model/app-routes';
import { type Query, toSearchParams } from '../../model/request';
import { environment } from '../../settings/environment';
import { requireSignedIn } from '../page-auth';

export interface ConsentPageModel {
  clientName: string;
  target: RedirectTarget;
  isAdmin: boolean;
  days: number;
  /** What the Allow button sends. */
  values: { query: string; host: string; email: string };
  cancelUrl: string;
}

/** What the consent page shows. Someone who is signed out is sent to sign in, and comes back with the request. */
export async function loadConsentPage(searchParams: Query): Promise<ConsentPageModel | { problem: string }> {
  const query = toSearchParams(searchParams).toString();
  const { via, badCredential } = await currentRequestContext();
  if ((via === 'none' || via === 'link') && !badCredential) redirect(withoutBasePath(loginHref(consentHref(query))));
  const { email = '', reader } = await requireSignedIn();

  const host = (await headers()).get('host') ?? '';
  const request = await checkAuthorizationRequest(db(), query, issuerUrl(host));
  if ('problem' in request) return { problem: request.problem };
  return {
    clientName: request.client.name,
    target: describeRedirectUri(request.redirectUri),
    isAdmin: reader.accountType === 'admin',
    days: environment().SESSION_DAYS,
    values: { query: request.query, host, email },
    cancelUrl: responseUrl(request, { error: 'access_denied' }),
  };
}
