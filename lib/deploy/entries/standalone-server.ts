import { migrationsFolder } from '../../cli/paths';
import { migrate } from '../../db/migrate';
import { log } from '../../log';
import { servingEnvironment } from '../../settings/deployment';
import { loadDotEnv } from '../../settings/dot-env';
import { messageOf, UserError } from '../../user-error';
import { consoleAsLog } from '../runtime/console-as-log';
import { directDatabaseUrl } from '../runtime/database-url';
import { DEPLOYED_DRAIN, listen } from '../runtime/listen';
import { openNextApp } from '../runtime/next-app';
import { enterRelease } from '../runtime/release';

function portFrom(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw new UserError('PORT is not a port. Set it to a number from 1 to 65535');
}

// The first process of a container is not ended by a signal that it has no handler for.
let stop = (): void => process.exit(130);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    log('info', 'server.stopping', { signal });
    stop();
  });
}

try {
  loadDotEnv((reason) => log('warn', 'settings.doubtful', { reason }));
  const folder = enterRelease(import.meta.url);
  consoleAsLog();
  const hostname = process.env.CARREL_HOST || '0.0.0.0';
  const port = portFrom(process.env.PORT || '3000');
  for (const name of await migrate(directDatabaseUrl(servingEnvironment()), migrationsFolder()))
    log('info', 'database.migrated', { name });

  process.chdir(folder);
  stop = await listen(await openNextApp(folder, { hostname, port }), hostname, port, DEPLOYED_DRAIN);
  log('info', 'server.started', { host: hostname, port, build: process.env.CARREL_BUILD });
} catch (error) {
  const isAddress = (error as NodeJS.ErrnoException).syscall === 'listen';
  log('error', 'server.not-started', { reason: messageOf(error) + (isAddress ? '. Check PORT and CARREL_HOST' : '') });
  process.exit(1);
}
