import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { BuildResult } from '../../builder/build-content';
import { buildFailedError, formatDiagnostics, reportBuild } from '../../builder/run-build';
import type { Manifest } from '../../model/manifest';
import { diagnosticsPath } from '../../store/open';
import { writeFileAtomic } from '../../util/atomic-write';
import { entryScript, storeFolder } from '../../util/paths';
import { printStatus, stopwatch } from '../../util/progress';
import { errorMessage } from '../../util/user-error';
import type { ServeOptions } from '../commands/serve';
import { serve } from './serve';
import { SiteWatcher } from './site-watcher';

const CODE_FILE_PATTERN = /\.[cm]?[jt]s$|\.json$/;
const DEBOUNCE_MS = 30;

/** Runs builds in a child process that is reused between edits, so that rebuilds are fast. */
class DevBuilder {
  readonly #folder: string;
  #child?: ChildProcess;
  #reported = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  async build(changed: string[]): Promise<BuildResult> {
    const time = stopwatch();
    if (!this.#child?.connected) this.#child = fork(entryScript('dev-builder'));
    const abortController = new AbortController();
    const { signal } = abortController;
    this.#child.send({ folder: this.#folder, changed });
    const [answer] = await Promise.race([
      once(this.#child, 'message', { signal }),
      once(this.#child, 'exit', { signal }),
    ]).finally(() => abortController.abort());
    const result: BuildResult = answer?.diagnostics
      ? answer
      : {
          diagnostics: [{ level: 'error', file: '.', cause: 'The build stopped' }],
          pages: 0,
          compiled: 0,
          watched: [],
        };

    const errors = result.diagnostics.filter(({ level }) => level === 'error');
    const unreported = result.diagnostics.filter(
      (diagnostic) => diagnostic.level === 'error' || !this.#reported.has(JSON.stringify(diagnostic)),
    );
    this.#reported = new Set(result.diagnostics.map((diagnostic) => JSON.stringify(diagnostic)));
    reportBuild({ ...result, diagnostics: unreported }, this.#folder, time());
    writeFileAtomic(diagnosticsPath(storeFolder()), JSON.stringify(formatDiagnostics(errors, this.#folder)));
    return result;
  }

  stopProcess(): void {
    if (this.#child?.connected) this.#child.disconnect();
  }
}

export async function dev(options: ServeOptions): Promise<void> {
  const builder = new DevBuilder(options.site);
  const changed = new Set<string>();
  let routing = '';
  let onChange = (): void => undefined;
  const watcher = new SiteWatcher(options.site, (path) => {
    changed.add(path);
    onChange();
  });

  async function build(): Promise<BuildResult> {
    if (
      [...changed].some(
        (path) => CODE_FILE_PATTERN.test(path) && !/_category_|[\\/]src[\\/](components|pages|theme)[\\/]/.test(path),
      )
    )
      builder.stopProcess();
    const paths = [...changed];
    changed.clear();
    const result = await builder.build(paths);
    watcher.add(result.watched);
    return result;
  }

  function watchAndRebuild(restart: (manifest: Manifest) => Promise<void>): () => Promise<void> {
    let queue = Promise.resolve();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const rebuild = async (): Promise<void> => {
      const manifest = changed.size > 0 ? (await build()).manifest : undefined;
      if (manifest && JSON.stringify(manifest.routing) !== routing) await restart(manifest);
    };
    onChange = () => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        queue = queue.then(rebuild).catch((error: unknown) => printStatus(errorMessage(error)));
      }, DEBOUNCE_MS);
    };
    onChange();
    printStatus('Watching for edits. Drafts are shown.');
    return async () => {
      onChange = () => undefined;
      clearTimeout(timer);
      await queue;
    };
  }

  try {
    await serve(options, {
      async build() {
        const result = await build();
        if (!result.manifest) throw buildFailedError(result);
        return result.manifest;
      },
      environment(manifest) {
        routing = JSON.stringify(manifest.routing);
        return { CARREL_DEV: '1', CARREL_BUILD: '', CARREL_CLOSED_SITE: '0' };
      },
      watch: watchAndRebuild,
    });
  } finally {
    builder.stopProcess();
    await watcher.close();
  }
}
