import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PRIVATE } from '../../http/responses';
import { securityHeaders } from '../../http/security-headers';
import { withBase } from '../../routing/app-routes';

export interface NextApp {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Waits for the work that follows responses, such as mail. */
  close(): Promise<void>;
}

/** Next would render a page for any method, and first keep up to 10 MB of the body for the middleware. */
function takesMethod(path: string, method = 'GET'): boolean {
  const api = withBase('/api/');
  return method === 'GET' || method === 'HEAD' || (path.startsWith(api) && /^[\w/-]+$/.test(path.slice(api.length)));
}

/** The built app in a folder, behind Carrel's security headers. */
export async function openNextApp(dir: string, address: { hostname?: string; port?: number } = {}): Promise<NextApp> {
  // With its output closed, Next would log the failure to write, and then the failure to log that, without end.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  // Next would read `.env` files again, from its own folder, and cut each setting that they name at a `$`.
  process.env.__NEXT_PROCESSED_ENV = 'true';
  const next: typeof import('next').default = createRequire(join(dir, 'package.json'))('next');
  const app = next({ dev: false, dir, ...address });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    async handle(request, response) {
      const path = request.url?.split('?')[0] ?? '/';
      const headers = securityHeaders(path);
      Object.assign(request.headers, headers.request);
      for (const [name, value] of Object.entries(headers.response)) response.setHeader(name, value);
      if (takesMethod(path, request.method)) await handle(request, response);
      else response.writeHead(405, { ...PRIVATE, allow: 'GET, HEAD' }).end('This address can only be read.');
    },
    close: () => app.close(),
  };
}
