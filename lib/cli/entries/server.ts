import { consoleAsLog } from '../../deploy/runtime/console-as-log';
import { DEPLOYED_DRAIN, listen } from '../../deploy/runtime/listen';
import { openNextApp } from '../../deploy/runtime/next-app';
import { isDeployed } from '../../settings/deployment';

const [hostname = '127.0.0.1', port = '3000'] = process.argv.slice(2);
if (isDeployed()) consoleAsLog();

// `carrel dev` has a stream open to each page, which never ends by itself.
const drain = process.env.CARREL_DEV
  ? { idleMs: 0, longestMs: 0 }
  : { ...DEPLOYED_DRAIN, ...(!isDeployed() && { idleMs: 0 }) };
const app = await openNextApp(process.cwd(), { hostname, port: Number(port) });
const stop = await listen(app, hostname, Number(port), drain);

// The channel closes when the command that started this process stops, also if that one is killed.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, stop);
if (process.connected === false) stop();
else process.send?.('ready');
