import { canSendCodes, hasMailService, servingEnvironment } from '../settings/deployment';
import { currentStore } from '../store/open';
import { type PendingSignIn, readPendingSignIn } from './pending-sign-in';
import { resolveRequestContext } from './request-context';
import { safeReturnPath } from './return-path';
import { isSignInProblem, SIGN_IN_PROBLEMS, type SignInProblem } from './sign-in-problems';

const RESEND_AFTER_S = 30;

/** These no longer matter once the browser has a session, as after signing in from another tab. */
const RESOLVED_BY_A_SESSION: SignInProblem[] = ['bad-code', 'wrong-code', 'dead-code', 'too-many', 'sso-failed'];

export interface SignInPageModel {
  next: string;
  signedIn: boolean;
  problem?: string;
  /** The id of the problem's translation. */
  problemId: string;
  /** The problem is about single sign-on, and not about what was typed. */
  isSsoProblem: boolean;
  /** They are signed in, but without their groups. */
  lacksGroups: boolean;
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
export async function loadSignInPage(headers: Headers, query: Record<string, unknown>): Promise<SignInPageModel> {
  const settings = servingEnvironment();
  const pending = readPendingSignIn(headers);
  const context = await resolveRequestContext(headers).catch(() => undefined);
  const outage = context ? undefined : 'The site cannot reach its database, so nobody can sign in. Try again shortly.';
  const waited = Math.floor((Date.now() - (pending?.sentAt ?? 0)) / 1000);
  const hasSession = context?.via === 'session' && !context.viewingAs;
  const problem = isSignInProblem(query.problem) ? query.problem : undefined;
  return {
    next: safeReturnPath(query.next),
    signedIn: hasSession && (!problem || (Boolean(query.next) && RESOLVED_BY_A_SESSION.includes(problem))),
    problem: problem ? SIGN_IN_PROBLEMS[problem] : outage,
    problemId: problem ? `carrel.login.problem.${problem}` : 'carrel.login.outage',
    isSsoProblem: Boolean(settings.OIDC_ISSUER && problem?.startsWith('sso-')),
    lacksGroups: hasSession && problem === 'sso-groups',
    codes: canSendCodes(settings) ? (hasMailService(settings) ? 'mail' : 'terminal') : undefined,
    provider: settings.OIDC_ISSUER && settings.OIDC_NAME,
    pending,
    awaitsCode: query.step === 'code' && pending?.otpToken !== undefined,
    resendIn: Math.min(Math.max(RESEND_AFTER_S - waited, 0), RESEND_AFTER_S),
  };
}
