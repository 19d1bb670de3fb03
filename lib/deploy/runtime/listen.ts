import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'node:net';
import { log } from '../../log';
import { messageOf } from '../../user-error';
import type { NextApp } from './next-app';

export interface Drain {
  /** How long an idle connection is left open, since a proxy may already have sent a request down it. */
  idleMs: number;
  longestMs: number;
}

export const DEPLOYED_DRAIN: Drain = { idleMs: 1_000, longestMs: 20_000 };

/** Serves an app, and gives the function that ends the process once every accepted request is answered. */
export async function listen(app: NextApp, host: string, port: number, drain: Drain): Promise<() => void> {
  let isStopping = false;
  const server = createServer((request, response) => {
    // Next keeps an `x-forwarded-for` that the client sent, so rate limits go by this header.
    request.headers['x-carrel-peer'] = request.socket.remoteAddress;
    if (isStopping) response.setHeader('connection', 'close');
    app.handle(request, response).catch((error: unknown) => {
      log('error', 'request.failed', { reason: messageOf(error) });
      if (response.headersSent) response.destroy();
      else response.writeHead(500, { 'cache-control': 'private, no-store' }).end();
    });
  });
  // Longer than a proxy's own, so that the proxy is the one to close an idle connection.
  server.keepAliveTimeout = 65_000;
  await once(server.listen(port, host), 'listening');

  return () => {
    if (isStopping) return;
    isStopping = true;
    // The HTTP server's own `close` would drop idle connections at once.
    Server.prototype.close.call(server, () => void app.close().finally(() => process.exit()));
    // Sockets are read before `setImmediate` runs, so a request that has arrived is never taken for silence.
    setTimeout(() => setInterval(() => setImmediate(() => server.closeIdleConnections()), 50), drain.idleMs);
    setTimeout(() => server.closeAllConnections(), drain.longestMs);
  };
}
