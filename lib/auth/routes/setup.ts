import { endpoint } from '../../http/endpoint';
import { fieldsOf, textField } from '../../http/fields';
import { seeOther } from '../../http/responses';
import { appHref, withBase } from '../../routing/app-routes';
import { parseAddress } from '../address';
import { claimFirstAdmin } from '../first-admin';
import { pendingCookie } from '../pending-sign-in';
import { sessionCookie } from '../session-cookie';
import { toSignIn } from './answer';

export const setup = endpoint(async (request) => {
  const fields = await fieldsOf(request);
  const token = textField(fields, 'token');
  const typed = textField(fields, 'email');
  const email = parseAddress(typed);
  if (!email) {
    const query = new URLSearchParams({ token, problem: 'bad-address' });
    return seeOther(appHref('login', `/setup?${query}`), pendingCookie({ email: typed.slice(0, 254) }));
  }
  const session = await claimFirstAdmin(token, email, request.headers);
  return session ? seeOther(withBase('/'), await sessionCookie(session)) : toSignIn({ problem: 'dead-link' });
});
