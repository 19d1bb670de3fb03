// Usage: vercel-host.mjs OUTPUT_FOLDER PORT
// Stands in for Vercel: it follows the output's routes, and gives the function Vercel's request context.
import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [output, port] = process.argv.slice(2);
const json = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const { routes } = json(output, 'config.json');

const contexts = new AsyncLocalStorage();
globalThis[Symbol.for('@vercel/request-context')] = { get: () => contexts.getStore() };

function matching(phase, path) {
  const rest = routes.slice(routes.findIndex(({ handle }) => handle === phase) + 1);
  const end = rest.findIndex(({ handle }) => handle);
  return rest.slice(0, end < 0 ? undefined : end).filter(({ src }) => new RegExp(src).test(path));
}

async function invoke(dest, request, response) {
  const folder = join(output, 'functions', `${dest}.func`);
  const { default: handle } = await import(pathToFileURL(join(folder, json(folder, '.vc-config.json').handler)));
  const awaited = new Set();
  // Vercel freezes a function once its response has left and all that it asked to wait for is done.
  response.once('finish', async () => {
    for (const work of awaited) await work;
    if (request.headers['x-freeze-afterwards']) process.kill(process.pid, 'SIGSTOP');
  });
  request.headers['x-vercel-forwarded-for'] = request.socket.remoteAddress;
  await contexts.run({ waitUntil: (work) => awaited.add(work) }, () => handle(request, response));
}

createServer((request, response) => {
  const path = new URL(request.url, 'http://host').pathname;
  const file = join(output, 'static', path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    return invoke(matching('filesystem', path).find(({ dest }) => dest).dest, request, response);
  response.writeHead(200, Object.assign({}, ...matching('hit', path).map(({ headers }) => headers)));
  response.end(readFileSync(file));
}).listen(Number(port), '127.0.0.1', () => console.log(JSON.stringify({ time: '', event: 'host.ready' })));
