import { existsSync, readFileSync } from 'node:fs';
import { HttpError, PRIVATE } from '../http/responses';
import { currentStore, faultsPath } from '../store/open';
import type { BuildNews } from '../theme/enhance/rebuilt';
import type { Reading } from './reading';

const LOOK_EVERY_MS = 80;

/** Tells an open page of each build while `carrel dev` serves. A fault may quote any page, so only admins get its text. */
export function buildNews({ reader }: Reading): Response {
  if (process.env.CARREL_DEV !== '1') throw new HttpError(404, 'Only "carrel dev" has this.');
  let timer: ReturnType<typeof setInterval>;
  let last = '';
  const events = new ReadableStream<Uint8Array>({
    start(controller) {
      timer = setInterval(() => {
        const { folder, manifest } = currentStore();
        const faults: string[] = existsSync(faultsPath(folder))
          ? JSON.parse(readFileSync(faultsPath(folder), 'utf8'))
          : [];
        const shown =
          reader.standing === 'admin' || faults.length === 0
            ? faults
            : ['The content has a fault. The terminal says where.'];
        const news = JSON.stringify({ build: manifest.id, faults: shown } satisfies BuildNews);
        if (news !== last) controller.enqueue(new TextEncoder().encode(`data: ${news}\n\n`));
        last = news;
      }, LOOK_EVERY_MS);
    },
    cancel: () => clearInterval(timer),
  });
  return new Response(events, {
    headers: { 'content-type': 'text/event-stream', 'cache-control': `${PRIVATE['cache-control']}, no-transform` },
  });
}
