import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { READ_ONLY, takesMethod } from '../../http/read-only';
import { PRIVATE } from '../../http/responses';
import { securityHeaders } from '../../http/security-headers';
import { log } from '../../log';
import { servingEnvironment } from '../../settings/deployment';
import { messageOf } from '../../user-error';
import { consoleAsLog } from './console-as-log';
import { directDatabaseUrl } from './database-url';
import { RELEASE_FILE } from './release';

/** Where `node:fs` finds the modules that were uploaded with a Worker. */
const BUNDLE = '/bundle';

interface Bindings {
  HYPERDRIVE?: { connectionString: string };
}

interface Worker {
  fetch(request: Request, bindings: Bindings, context: { waitUntil(work: Promise<unknown>): void }): Promise<Response>;
}

function refusalOfSettings({ HYPERDRIVE }: Bindings): Response | undefined {
  if (HYPERDRIVE) process.env.DATABASE_URL = HYPERDRIVE.connectionString;
  try {
    directDatabaseUrl(servingEnvironment());
    return undefined;
  } catch (error) {
    log('error', 'server.not-started', { reason: messageOf(error) });
    return new Response('This site is not set up yet. Its log says what is missing.', {
      status: 503,
      headers: PRIVATE,
    });
  }
}

/** Gives OpenNext's Worker the content store, a database client for each request, and Carrel's security headers. */
export function carrelWorker(app: Worker): Worker {
  const requestScope = new AsyncLocalStorage<object>();
  const importSiteCode = (name: string): Promise<unknown> => import(['.', 'store', 'code', name].join('/'));
  const { env } = JSON.parse(readFileSync(`${BUNDLE}/${RELEASE_FILE}`, 'utf8'));
  Object.assign(process.env, env, { CARREL_STORE: `${BUNDLE}/store` });
  Object.assign(globalThis, { carrelRequestScope: requestScope, carrelImport: importSiteCode });
  consoleAsLog();

  return {
    async fetch(original, bindings, context) {
      const refusal = refusalOfSettings(bindings);
      if (refusal) return refusal;
      const { pathname } = new URL(original.url);
      if (!takesMethod(pathname, original.method)) return new Response(READ_ONLY.text, READ_ONLY);
      const headers = securityHeaders(pathname);
      const request = new Request(original);
      for (const [name, value] of Object.entries(headers.request)) request.headers.set(name, value);

      const answering = requestScope.run({}, () => app.fetch(request, bindings, context));
      // Other requests may be waiting for the rules that this one loads, so it must finish even if its reader leaves.
      context.waitUntil(answering);
      const answer = await answering;
      const response = new Response(answer.body, answer);
      for (const [name, value] of Object.entries(headers.response)) response.headers.set(name, value);
      return response;
    },
  };
}
