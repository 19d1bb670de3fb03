import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { NONCE_HEADER } from '../../http/nonce';
import {
  type PendingRender,
  type ReaderIdentity,
  type ReuseBridge,
  reuseBridgeSlot,
} from '../../http/page-reuse/bridge';
import { type HeaderValues, PageCache, type RenderedPage } from '../../http/page-reuse/page-cache';
import { fillAccount, joinSplitWords, PLACEHOLDERS } from '../../http/page-reuse/placeholders';
import { sha256Hex } from '../../util/secrets';
import { holdResponse } from './hold-response';

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** The request headers that can change what Next or the classic theme answers at one URL. */
const VARYING_HEADER = /^(host$|rsc$|next-|x-carrel-page$|x-(next|middleware|matched|invoke|now-route|deployment))/;
const CONNECTION_HEADER = /^(connection|keep-alive|date|transfer-encoding|content-(length|encoding))$/;
/** How React's payload, React's HTML and the classic theme mark a part that failed, which may work next time. */
const FAILED_PART = /:E\{|<!--\$!-->| data-incomplete>/;

function requestKey({ url, headers }: IncomingMessage): string {
  const names = Object.keys(headers).filter((name) => VARYING_HEADER.test(name));
  // Tables can filter by today's date.
  const today = new Date().toISOString().slice(0, 10);
  return sha256Hex(JSON.stringify([url, today, names.sort().map((name) => [name, headers[name]])]));
}

function webHeaders({ headers }: IncomingMessage): Headers {
  return new Headers(Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]));
}

function responseHeaders(response: ServerResponse): HeaderValues {
  return Object.entries(response.getHeaders()).flatMap(
    ([name, value]): HeaderValues => (CONNECTION_HEADER.test(name) ? [] : [[name, [value].flat().join(', ')]]),
  );
}

function isWorthKeeping(response: ServerResponse, body: string): boolean {
  return (
    response.statusCode === 200 && !response.destroyed && !response.hasHeader('set-cookie') && !FAILED_PART.test(body)
  );
}

async function send(
  request: IncomingMessage,
  response: ServerResponse,
  { headers, body }: RenderedPage,
): Promise<void> {
  for (const [name, value] of headers) response.setHeader(name, value);
  response.setHeader('vary', [response.getHeader('vary') ?? [], 'Accept-Encoding'].flat().join(', '));
  const bytes = Buffer.from(body, 'latin1');
  if (!/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(String(request.headers['accept-encoding'] ?? '')))
    return void response.end(bytes);
  response.setHeader('content-encoding', 'gzip');
  response.end(await promisify(gzip)(bytes, { level: 4 }));
}

/**
 * Answers with a page that was rendered before for the same kind of reader, and otherwise lets `render` answer. The
 * reader is still looked up for each request, so a revocation counts at once.
 */
export function reusePages(render: Handler, maxBytes: number): Handler {
  const cache = new PageCache(maxBytes);
  const bridge: ReuseBridge = { renders: new Map() };
  reuseBridgeSlot.set(bridge);

  function keepWhenDone(response: ServerResponse, key: string, nonce: string, reader: ReaderIdentity): void {
    const words = [nonce, ...(reader.account ? [reader.account.name, PLACEHOLDERS.name, PLACEHOLDERS.initial] : [])];
    holdResponse(response, (bytes) => {
      const body = joinSplitWords(bytes.toString('latin1'), words);
      if (isWorthKeeping(response, body)) cache.set(key, reader, { body, nonce, headers: responseHeaders(response) });
      return Buffer.from(fillAccount(body, reader.account), 'latin1');
    });
  }

  return async (request, response) => {
    if (request.method !== 'GET') return render(request, response);
    const [key, nonce] = [requestKey(request), String(request.headers[NONCE_HEADER])];
    const isKnown = cache.knows(key);
    let isHeld = false;
    const pending: PendingRender = {
      offer(reader) {
        cache.remember(key);
        // A URL that is asked for only once, as by a crawler, costs nothing extra and pushes out no other page.
        if (!isKnown || (!isHeld && response.headersSent)) return reader.account;
        if (!isHeld) keepWhenDone(response, key, nonce, reader);
        isHeld = true;
        return reader.account && PLACEHOLDERS;
      },
    };
    // A failure is left to the render, which gets the same error from `pending.context` and has a page for it.
    const reader = isKnown && (await bridge.identify?.(webHeaders(request), pending).catch(() => undefined));
    const page = reader && cache.get(key, reader, nonce);
    if (page) return send(request, response, page);

    bridge.renders.set(nonce, pending);
    try {
      await render(request, response);
    } finally {
      bridge.renders.delete(nonce);
    }
  };
}
