import { existsSync, readFileSync } from 'node:fs';
import { carrelVariables } from '../bootstrap/process-state';
import { HttpError, NO_STORE_HEADERS } from '../http/responses';
import { currentStore, diagnosticsPath } from '../store/open';
import type { BuildEvent } from '../theme/enhance/build-events';
import type { ReaderContext } from './reader-context';

const POLL_INTERVAL_MS = 80;

/**
 * Streams build results to the browser as server-sent events during `carrel dev`. A diagnostic may quote any page, so
 * only admins get its text.
 */
export function devEventsResponse({ reader }: ReaderContext): Response {
  if (carrelVariables().CARREL_DEV !== '1') throw new HttpError(404, 'Only "carrel dev" has this.');
  let timer: ReturnType<typeof setInterval>;
  let last = '';
  const events = new ReadableStream<Uint8Array>({
    start(controller) {
      timer = setInterval(() => {
        const { folder, manifest } = currentStore();
        const diagnostics: string[] = existsSync(diagnosticsPath(folder))
          ? JSON.parse(readFileSync(diagnosticsPath(folder), 'utf8'))
          : [];
        const shown =
          reader.accountType === 'admin' || diagnostics.length === 0
            ? diagnostics
            : ['The content has an error. The terminal says where.'];
        const payload = JSON.stringify({ build: manifest.id, diagnostics: shown } satisfies BuildEvent);
        if (payload !== last) controller.enqueue(new TextEncoder().encode(`data: ${payload}\n\n`));
        last = payload;
      }, POLL_INTERVAL_MS);
    },
    cancel: () => clearInterval(timer),
  });
  return new Response(events, {
    headers: {
      'content-type': 'text/event-stream',
      'cache-control': `${NO_STORE_HEADERS['cache-control']}, no-transform`,
    },
  });
}
