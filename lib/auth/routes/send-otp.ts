import { after } from 'next/server';
import { endpoint } from '../../http/endpoint';
import { fieldsOf, isFormPost, textField } from '../../http/fields';
import { json } from '../../http/responses';
import { canSendCodes } from '../../settings/deployment';
import { parseAddress } from '../address';
import { issueCode } from '../codes';
import { pendingCookie, pendingFrom } from '../pending-sign-in';
import { returnPath } from '../return-path';
import type { SignInProblem } from '../sign-in-problems';
import { problemAsJson, toSignIn } from './answer';

export const sendOtp = endpoint(async (request) => {
  const fields = await fieldsOf(request);
  const typed = textField(fields, 'email');
  const email = parseAddress(typed);
  const next = returnPath(fields.next);
  const pending = pendingFrom(request.headers);
  const earlier = pending?.email === email ? pending?.otpToken : undefined;

  function refuse(problem: SignInProblem, wait?: number): Response {
    if (!isFormPost(request)) return problemAsJson(problem, wait);
    if (earlier) return toSignIn({ next, step: 'code', problem });
    return toSignIn({ next, problem }, pendingCookie({ email: typed.slice(0, 254) }));
  }

  if (!canSendCodes()) return refuse('no-codes');
  if (!email) return refuse('bad-address');
  const issued = await issueCode(email, request.headers, earlier);
  if ('wait' in issued) return refuse('too-many', issued.wait);

  after(issued.deliver);
  const { otpToken } = issued;
  if (!isFormPost(request)) return json({ success: true, otpToken });
  return toSignIn({ next, step: 'code' }, pendingCookie({ email, otpToken, sentAt: Date.now() }));
});
