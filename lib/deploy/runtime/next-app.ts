import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { READ_ONLY, takesMethod } from '../../http/read-only';
import { securityHeaders } from '../../http/security-headers';

export interface NextApp {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Waits for the work that follows responses, such as mail. */
  close(): Promise<void>;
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
      else response.writeHead(READ_ONLY.status, READ_ONLY.headers).end(READ_ONLY.text);
    },
    close: () => app.close(),
  };
}
