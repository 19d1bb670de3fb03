import type { IncomingMessage, ServerResponse } from 'node:http';
import { waitUntil } from '@vercel/functions';
import { consoleAsLog } from '../runtime/console-as-log';
import { openNextApp } from '../runtime/next-app';
import { enterRelease } from '../runtime/release';
import { adoptVercelAddress } from '../runtime/vercel-settings';

process.chdir(enterRelease(import.meta.url));
adoptVercelAddress();
consoleAsLog();

// Next hands what `after()` is given to this, so that the function is not frozen before a mail has left.
Object.assign(globalThis, { [Symbol.for('@next/request-context')]: { get: () => ({ waitUntil }) } });

const opening = openNextApp(process.cwd());

export default async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
  await (await opening).handle(request, response);
}
