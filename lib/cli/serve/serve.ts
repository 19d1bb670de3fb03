import { firstAdminLink } from '../../auth/first-admin';
import { openDatabase } from '../../db/open';
import { prepareServing } from '../../settings/prepare-serving';
import type { Manifest } from '../../store/manifest';
import { messageOf } from '../../user-error';
import type { ServeOptions } from '../commands/serving';
import { storeEnvironment } from '../content';
import { say } from '../progress';
import { appEnvironment, builtApp } from './app-build';
import { type AppProcess, assertPortFree, startApp } from './app-process';

/** How `start` and `dev` differ. */
export interface Mode {
  build(): Promise<Manifest>;
  environment(manifest: Manifest): Record<string, string>;
  /** `restart` is for a build whose routing differs from the running app's. Gives the function that stops watching. */
  watch?(restart: (manifest: Manifest) => Promise<void>): () => Promise<void>;
}

/** Serves until it is told to stop, and then leaves nothing running. */
export async function serve({ host: wanted, port }: ServeOptions, mode: Mode): Promise<void> {
  const { host, origin, env } = prepareServing({ host: wanted, port });
  await assertPortFree(host, port);

  const opening = openDatabase();
  const closeDatabase = (): Promise<void> =>
    opening.then(
      ({ close }) => close(),
      () => undefined,
    );
  let app: AppProcess | undefined;
  let stopWatching: (() => Promise<void>) | undefined;
  let end: (error?: Error) => void = () => undefined;
  const ended = new Promise<Error | undefined>((resolve) => {
    end = resolve;
  });
  // Until the app serves, a signal has nothing to wait for but the database.
  const onSignal = (): void => (app ? end() : void closeDatabase().finally(() => process.exit(130)));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);

  async function launch(manifest: Manifest): Promise<void> {
    const folder = await builtApp(manifest.routing);
    const { url } = await opening;
    Object.assign(process.env, storeEnvironment(manifest));
    await app?.stop();
    app = await startApp(host, port, {
      ...env,
      ...appEnvironment(manifest.routing, folder),
      DATABASE_URL: url,
      ...mode.environment(manifest),
    });
    void app.died.then(end);
    say(`\nServing ${manifest.site.title} at ${origin}${manifest.site.baseUrl}`);
  }

  try {
    const [manifest] = await Promise.all([
      mode.build(),
      opening.then(({ embedded }) => say(embedded ? 'The embedded database is ready.' : 'The database is ready.')),
    ]);
    await launch(manifest);
    const link = await firstAdminLink(origin).catch((error: unknown) =>
      say(`No link for a first admin could be made: ${messageOf(error).trim()}`),
    );
    if (link) say(`There is no admin yet. This link makes you one, and works once:\n${link}`);
    stopWatching = mode.watch?.(launch);
    const failure = await ended;
    if (failure) throw failure;
  } finally {
    await stopWatching?.();
    await app?.stop();
    await closeDatabase();
  }
}
