import { json, seeOther } from '../../http/responses';
import { appHref } from '../../routing/app-routes';
import { SIGN_IN_PROBLEMS, type SignInProblem } from '../sign-in-problems';

const STATUS: Partial<Record<SignInProblem, number>> = {
  'wrong-code': 401,
  'dead-code': 401,
  'too-many': 429,
  'no-codes': 403,
};

export function toSignIn(
  query: { next?: string; step?: 'code'; problem?: SignInProblem },
  ...cookies: string[]
): Response {
  const given = Object.entries(query).filter(([, value]) => value);
  return seeOther(appHref('login', given.length > 0 ? `?${new URLSearchParams(given)}` : ''), ...cookies);
}

export function problemAsJson(problem: SignInProblem, wait?: number): Response {
  const response = json({ success: false, code: problem, error: SIGN_IN_PROBLEMS[problem] }, STATUS[problem] ?? 400);
  if (wait) response.headers.set('retry-after', String(wait));
  return response;
}
