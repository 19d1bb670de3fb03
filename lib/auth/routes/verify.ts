import { recordRefusal } from '../../admin/refusals';
import { endpoint } from '../../http/endpoint';
import { json } from '../../http/responses';
import { placeAt } from '../../places/place-at';
import { readingFor } from '../../reading/reading';
import { visitFrom } from '../visit';

/** Says who is signed in or, for nginx's `auth_request`, whether they may read an address. An unknown one is refused. */
export const verify = endpoint(async ({ headers }) => {
  const visit = await visitFrom(headers);
  const authenticated = visit.via !== 'none' && visit.via !== 'link';
  const who = authenticated ? { authenticated, email: visit.email ?? null } : { authenticated };
  const address = headers.get('x-original-uri');
  if (address === null || visit.badCredential) return json(who, authenticated ? 200 : 401);

  const found = placeAt(readingFor(visit), address);
  if (found?.allowed) return json(who);
  if (found) await recordRefusal(visit, 'page.refused', found.path);
  return json(who, authenticated ? 403 : 401);
});
