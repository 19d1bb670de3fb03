import NextAuth, { customFetch, type NextAuthConfig, type Profile } from 'next-auth';
import { writeAudit } from '../admin/audit';
import { db } from '../db/client';
import { log } from '../log';
import { appHref, withBase } from '../routing/app-routes';
import { environment } from '../settings/environment';
import { parseAddress } from './address';
import { accountOf, standingOf } from './admission';
import { clientAddress } from './client-address';
import { cookieName, cookieOptions, type Purpose } from './cookies';
import { textsIn } from './outside-jwt';
import { returnPath } from './return-path';
import { sessionSecret } from './session-cookie';
import { closeSession, openSession, sessionLifetime } from './sessions';
import type { SignInProblem } from './sign-in-problems';
import { ssoFault } from './sso-fault';

export const PROVIDER = 'sso';

const PATIENCE_MS = 8_000;

/** next-auth sets no time limit, so a provider that hangs would hold the reader for five minutes. */
const fetchInTime: typeof fetch = (url, options) =>
  fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });

/** Entra sends no `email_verified`. Its `xms_edov` claim says that the owner of the address's domain is verified. */
function verifiedAddress({ email, email_verified, xms_edov }: Profile = {}): string | undefined {
  const isVerified = ['true', '1'].includes(String(email_verified ?? xms_edov));
  return isVerified && typeof email === 'string' ? parseAddress(email) : undefined;
}

/** Providers differ in which claims they put in the ID token, so those at the userinfo endpoint fill the gaps. */
async function withUserInfo(claims: Profile, accessToken: string | undefined): Promise<Profile> {
  const { OIDC_ISSUER = '', OIDC_GROUPS_CLAIM } = environment();
  if (claims.email && claims[OIDC_GROUPS_CLAIM]) return claims;
  const discovery = await fetchInTime(`${OIDC_ISSUER.replace(/\/$/, '')}/.well-known/openid-configuration`);
  const { userinfo_endpoint: url } = await discovery.json();
  const answer = url && (await fetchInTime(url, { headers: { authorization: `Bearer ${accessToken}` } }));
  const info: Profile = answer?.ok ? await answer.json().catch(() => ({})) : {};
  const isSamePerson = info.sub === claims.sub && (!claims.email || info.email === claims.email);
  return isSamePerson ? { ...info, ...claims } : claims;
}

function callbacksFor(headers: Headers): NextAuthConfig['callbacks'] {
  let proven: Parameters<typeof openSession>[1] | undefined;

  async function refuse(actor: string, problem: SignInProblem, detail: string): Promise<string> {
    await writeAudit(db(), { actor, client: clientAddress(headers), action: 'sign-in.refused', detail });
    return appHref('login', `?problem=${problem}`);
  }

  return {
    async signIn({ profile = {}, account }) {
      const claims = await withUserInfo(profile, account?.access_token);
      const email = verifiedAddress(claims);
      if (!email)
        return refuse(
          'visitor',
          'sso-unverified',
          `single sign-on with an unverified address: ${parseAddress(String(claims.email)) ?? 'none'}`,
        );
      if (!standingOf(await accountOf(db(), email)))
        return refuse(email, 'sso-refused', 'this address may not sign in');
      const groups = textsIn(claims[environment().OIDC_GROUPS_CLAIM]);
      proven = { email, method: 'sso', groups, name: textsIn(claims.name)[0]?.slice(0, 200).toWellFormed() };
      return true;
    },
    async jwt() {
      const person = proven;
      if (!person) return null;
      await closeSession(headers);
      const session = await db().$transaction((transaction) => openSession(transaction, person, headers));
      return { sid: session.id };
    },
    redirect: ({ url, baseUrl }) =>
      baseUrl + returnPath(url.startsWith(`${baseUrl}/`) ? url.slice(baseUrl.length) : url),
  };
}

/** next-auth, set up for one request. It runs the OIDC flow and writes the same cookie as a mailed code does. */
export function singleSignOn(headers: Headers, query?: URLSearchParams) {
  const settings = environment();
  // By default these are shared with every other next-auth app on the host.
  const cookie = (purpose: Purpose) => ({ name: cookieName(purpose), options: cookieOptions() });
  const failed = appHref('login', '?problem=sso-failed');
  return NextAuth({
    basePath: withBase('/api/auth'),
    secret: sessionSecret(),
    trustHost: true,
    session: { strategy: 'jwt', maxAge: sessionLifetime('sso') / 1000 },
    cookies: {
      sessionToken: cookie('session-token'),
      state: cookie('sso-state'),
      nonce: cookie('sso-nonce'),
      pkceCodeVerifier: cookie('sso-verifier'),
      callbackUrl: cookie('sso-return'),
    },
    pages: { signIn: failed, error: failed },
    logger: { error: (error) => log('error', 'sso.failed', ssoFault(error, query)) },
    providers: [
      {
        id: PROVIDER,
        type: 'oidc',
        name: settings.OIDC_NAME,
        issuer: settings.OIDC_ISSUER,
        clientId: settings.OIDC_CLIENT_ID,
        clientSecret: settings.OIDC_CLIENT_SECRET,
        authorization: { params: { scope: settings.OIDC_SCOPES } },
        checks: ['pkce', 'state', 'nonce'],
        // next-auth drops a symbol that stands anywhere but here.
        ...{ options: { [customFetch]: fetchInTime } },
      },
    ],
    callbacks: callbacksFor(headers),
  });
}
