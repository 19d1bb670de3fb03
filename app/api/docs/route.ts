import { endpoint } from '@/lib/http/endpoint';
import { json } from '@/lib/http/responses';
import { apiReading, docRecords, queryOf } from '@/lib/reading/api';

export const GET = endpoint(async (request) => {
  const query = queryOf(request);
  return json({ docs: docRecords(await apiReading(request), query) });
});
