import { endpoint } from '../../http/endpoint';
import { json } from '../../http/responses';
import { visitFrom } from '../visit';

export const verify = endpoint(async ({ headers }) => {
  const { via, email } = await visitFrom(headers);
  if (via === 'none' || via === 'link') return json({ authenticated: false }, 401);
  return json({ authenticated: true, email: email ?? null });
});
