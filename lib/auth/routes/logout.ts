import { endpoint } from '../../http/endpoint';
import { isFormPost } from '../../http/fields';
import { json } from '../../http/responses';
import { clearedCookie } from '../cookies';
import { closeSession } from '../sessions';
import { toSignIn } from './answer';

export const logout = endpoint(async (request) => {
  await closeSession(request.headers);
  const cookies = [clearedCookie('session-token'), clearedCookie('share')];
  return isFormPost(request) ? toSignIn({}, ...cookies) : json({ success: true }, 200, ...cookies);
});
