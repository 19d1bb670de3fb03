export const SIGN_IN_PROBLEMS = {
  'bad-address': 'Enter one email address, such as name@example.com.',
  'bad-code': 'Enter the six digits from the email.',
  'wrong-code': 'That code is not right. Check the newest email and try again.',
  'dead-code': 'That code has expired or had too many tries. Send a new one.',
  'too-many': 'There have been too many attempts. Wait a while, then try again.',
  'no-codes': 'This site does not send sign-in codes.',
  'dead-link': 'This link has expired or is no longer in use. Ask whoever sent it for a new one.',
  'sso-failed': 'Single sign-on did not finish. Try again.',
  'sso-unverified': 'Your provider has not verified your email address, so it cannot be used here.',
  'sso-refused': 'That account may not sign in here. Ask an admin to invite you.',
  'sso-personal': 'That is a personal Google account. Sign in with the one that your organisation gave you.',
  'sso-conflict': 'An admin has to confirm that this account is yours. Ask one, then try again.',
  'sso-groups': 'Your groups could not be read from your provider, so some pages may be closed to you.',
} as const;

export type SignInProblem = keyof typeof SIGN_IN_PROBLEMS;

export function isSignInProblem(name: unknown): name is SignInProblem {
  return typeof name === 'string' && Object.hasOwn(SIGN_IN_PROBLEMS, name);
}
