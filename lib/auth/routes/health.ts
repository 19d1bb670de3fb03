import { endpoint } from '../../http/endpoint';
import { json } from '../../http/responses';
import { visitFrom } from '../visit';

/** A visit needs the settings, the store and the database, which is all that serving needs. */
export const health = endpoint(async () => {
  await visitFrom(new Headers());
  return json({ status: 'ok' });
});
