import { canSendCodes, sendsMail, servingEnvironment } from '../settings/deployment';
import { currentStore } from '../store/open';
import { type PendingSignIn, pendingFrom } from './pending-sign-in';
import { returnPath } from './return-path';
import { isSignInProblem, SIGN_IN_PROBLEMS } from './sign-in-problems';
import { visitFrom } from './visit';

const RESEND_AFTER_S = 30;

export interface SignInPage {
  next: string;
  signedIn: boolean;
  problem?: string;
  /** Where codes go, if this site has them. */
  codes?: 'mail' | 'terminal';
  /** The name of the single sign-on provider, if there is one. */
  provider?: string;
  pending?: PendingSignIn;
  awaitsCode: boolean;
  resendIn: number;
}

export function siteTitle(): string {
  return currentStore().manifest.site.title;
}

/** What the sign-in page shows. It is the one page that still renders without the database. */
export async function signInPage(headers: Headers, query: Record<string, unknown>): Promise<SignInPage> {
  const settings = servingEnvironment();
  const pending = pendingFrom(headers);
  const visit = await visitFrom(headers).catch(() => undefined);
  const outage = visit ? undefined : 'The site cannot reach its database, so nobody can sign in. Try again shortly.';
  const waited = Math.floor((Date.now() - (pending?.sentAt ?? 0)) / 1000);
  return {
    next: returnPath(query.next),
    signedIn: visit?.via === 'session' && !visit.viewingAs && !query.problem,
    problem: isSignInProblem(query.problem) ? SIGN_IN_PROBLEMS[query.problem] : outage,
    codes: canSendCodes(settings) ? (sendsMail(settings) ? 'mail' : 'terminal') : undefined,
    provider: settings.OIDC_ISSUER && settings.OIDC_NAME,
    pending,
    awaitsCode: query.step === 'code' && pending?.otpToken !== undefined,
    resendIn: Math.min(Math.max(RESEND_AFTER_S - waited, 0), RESEND_AFTER_S),
  };
}
