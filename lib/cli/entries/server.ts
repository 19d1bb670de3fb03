import { once } from 'node:events';
import { createServer } from 'node:http';
import next from 'next';

const LONGEST_DRAIN_MS = 20_000;

const [hostname = '127.0.0.1', port = '3000'] = process.argv.slice(2);
const app = next({ dev: false, dir: process.cwd(), hostname, port: Number(port) });
await app.prepare();
const handle = app.getRequestHandler();

let isStopping = false;
const server = createServer((request, response) => {
  // Next keeps an `x-forwarded-for` that the client sent, so rate limits go by this header.
  request.headers['x-carrel-peer'] = request.socket.remoteAddress;
  if (isStopping) response.setHeader('connection', 'close');
  void handle(request, response);
});
// Longer than a proxy's own, so that the proxy is the one to close an idle connection.
server.keepAliveTimeout = 65_000;
await once(server.listen(Number(port), hostname), 'listening');

function stop(): void {
  if (isStopping) return;
  isStopping = true;
  server.close(() => void app.close().finally(() => process.exit()));
  setInterval(() => server.closeIdleConnections(), 50);
  // `carrel dev` has a stream open to each page, which never ends by itself.
  setTimeout(() => server.closeAllConnections(), process.env.CARREL_DEV ? 0 : LONGEST_DRAIN_MS);
}

// The channel closes when the command that started this process stops, also if that one is killed.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, stop);
process.send?.('ready');
