import { endpoint } from '@/lib/http/endpoint';
import { json } from '@/lib/http/responses';
import { apiReading, queryOf, sidebarBranch } from '@/lib/reading/api';

export const GET = endpoint(async (request) => {
  const query = queryOf(request);
  return json({ items: sidebarBranch(await apiReading(request), query) });
});
