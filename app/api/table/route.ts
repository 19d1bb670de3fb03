import { endpoint } from '@/lib/http/endpoint';
import { apiReading, queryOf } from '@/lib/reading/api';
import { tableResponse } from '@/lib/reading/table-response';

export const GET = endpoint(async (request) => {
  const query = queryOf(request);
  return tableResponse(await apiReading(request), query);
});
