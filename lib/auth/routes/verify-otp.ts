import { endpoint } from '../../http/endpoint';
import { fieldsOf, isFormPost, textField } from '../../http/fields';
import { json, seeOther } from '../../http/responses';
import { parseAddress } from '../address';
import { redeemCode } from '../codes';
import { clearedCookie } from '../cookies';
import { pendingFrom } from '../pending-sign-in';
import { returnPath } from '../return-path';
import { sessionCookie } from '../session-cookie';
import { closeSession } from '../sessions';
import type { SignInProblem } from '../sign-in-problems';
import { problemAsJson, toSignIn } from './answer';

export const verifyOtp = endpoint(async (request) => {
  const fields = { ...pendingFrom(request.headers), ...(await fieldsOf(request)) };
  const email = parseAddress(textField(fields, 'email'));
  const otp = textField(fields, 'otp').normalize('NFKC').replace(/[\s-]/g, '');
  const next = returnPath(textField(fields, 'next'));
  const refuse = (problem: SignInProblem, wait?: number) =>
    isFormPost(request) ? toSignIn({ next, step: 'code', problem }) : problemAsJson(problem, wait);

  if (!email) return refuse(isFormPost(request) ? 'dead-code' : 'bad-address');
  if (!/^\d{6}$/.test(otp)) return refuse('bad-code');
  const redeemed = await redeemCode({ email, otp, otpToken: textField(fields, 'otpToken') }, request.headers);
  if ('wait' in redeemed) return refuse('too-many', redeemed.wait);
  if ('problem' in redeemed) return refuse(redeemed.problem);

  await closeSession(request.headers);
  const cookie = await sessionCookie(redeemed.session);
  return isFormPost(request)
    ? seeOther(next, cookie, clearedCookie('sign-in'))
    : json({ success: true, email }, 200, cookie);
});
