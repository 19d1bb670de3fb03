import { PRIVATE } from '../http/responses';
import { routing, withBase } from '../routing/app-routes';

/** Whether a request says that it comes from a crawler that the site bars. `robots.txt` tells it so, and stays open. */
export function isBarredCrawler(headers: Headers, path = ''): boolean {
  const agent = headers.get('user-agent')?.toLowerCase() ?? '';
  return (
    path !== withBase('/robots.txt') && (routing().crawlers ?? []).some((name) => agent.includes(name.toLowerCase()))
  );
}

export function crawlerRefusal(): Response {
  return new Response('This site does not admit AI crawlers.\n', {
    status: 403,
    headers: { ...PRIVATE, 'content-type': 'text/plain' },
  });
}
