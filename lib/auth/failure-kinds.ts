import type { SignInProblem } from './sign-in-problems';

interface FailureDescription {
  title: string;
  fix: string;
  /** What the person is told, if more than that it did not finish. */
  problem?: SignInProblem;
  /** They were signed in all the same. */
  isWarning?: true;
}

const KINDS = {
  discovery: {
    title: 'The provider could not be used',
    fix: 'Check OIDC_ISSUER, and that this server can reach it. "carrel doctor" tries it.',
  },
  'provider-refused': {
    title: 'The provider refused a sign-in',
    fix: 'Check that they are assigned to the app there, and that the provider knows each scope in OIDC_SCOPES.',
  },
  client: {
    title: 'The provider rejected the client ID or secret',
    fix: 'Check OIDC_CLIENT_ID and OIDC_CLIENT_SECRET. The secret may have expired.',
  },
  token: {
    title: 'The provider gave no valid token',
    fix: 'If this repeats, check that this server can reach the provider, that its clock is right, and the redirect URI.',
  },
  expired: {
    title: 'A sign-in attempt was unknown or had expired',
    fix: 'It has to start at this site’s sign-in page and end within 15 minutes, in one browser that keeps cookies.',
  },
  userinfo: {
    title: 'The provider’s userinfo request failed',
    fix: 'This is usually temporary. If it repeats, check the provider’s rate limits and its userinfo endpoint.',
  },
  'no-email': {
    title: 'The provider sent no usable email',
    fix: 'Give the account an email at the provider, and keep "email" in OIDC_SCOPES.',
    problem: 'sso-unverified',
  },
  unverified: {
    title: 'The email is not verified',
    fix: 'Verify it at the provider. In Entra, add the optional claim xms_edov. If people cannot set their own email there, set OIDC_TRUST_EMAILS.',
    problem: 'sso-unverified',
  },
  'personal-account': {
    title: 'A personal Google account was used',
    fix: 'They need their Google Workspace account, or a mailed code.',
    problem: 'sso-personal',
  },
  'not-allowed': {
    title: 'The email may not sign in',
    fix: 'Add them under People, or allow their domain.',
    problem: 'sso-refused',
  },
  blocked: {
    title: 'The person is suspended or removed',
    fix: 'If they should be let in, restore them under People.',
    problem: 'sso-refused',
  },
  conflict: {
    title: 'The account was in conflict',
    fix: 'Accept or reject it under Conflicts, if it is still listed there.',
    problem: 'sso-conflict',
  },
  'groups-unread': {
    title: 'Groups could not be read',
    fix: 'They can sign in again. If it repeats, check OIDC_GROUPS_CLAIM and the provider’s userinfo endpoint.',
    isWarning: true,
  },
  'groups-overage': {
    title: 'There were too many groups for the token',
    fix: 'Have the provider send only the groups that are assigned to the app. In Entra, you can instead map groups by object ID and add User.Read to OIDC_SCOPES.',
    isWarning: true,
  },
  'groups-absent': {
    title: 'The provider sent no groups',
    fix: 'That is normal for someone who has none. Otherwise add the claim at the provider, and check OIDC_GROUPS_CLAIM and OIDC_SCOPES.',
    isWarning: true,
  },
  'sso-only': { title: 'The domain is single sign-on only', fix: 'They were mailed a note to use single sign-on.' },
  mail: { title: 'No code was mailed', fix: 'Run "carrel doctor --mail-to" with your own email to see why.' },
} satisfies Record<string, FailureDescription>;

export type FailureKind = keyof typeof KINDS;

export const FAILURE_KINDS: Record<FailureKind, FailureDescription> = KINDS;

export function isFailureKind(name: string): name is FailureKind {
  return Object.hasOwn(FAILURE_KINDS, name);
}

export interface Failure {
  kind: FailureKind;
  reason: string;
  email?: string;
  /** The type of the error behind it, for the log. */
  errorType?: string;
}

/** Ends a sign-in for a reason that admins are shown. */
export class SignInError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.reason);
  }
}
