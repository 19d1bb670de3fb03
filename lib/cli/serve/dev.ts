import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { relative } from 'node:path';
import { watch } from 'chokidar';
import type { BuildResult } from '../../build/build-content';
import { writeWhole } from '../../build/store-writer';
import type { Manifest } from '../../store/manifest';
import { faultsPath } from '../../store/open';
import { messageOf } from '../../user-error';
import type { ServeOptions } from '../commands/serving';
import { failedBuild, faultLines, reportBuild } from '../content';
import { entryScript, homeFolder, storeFolder } from '../paths';
import { say, stopwatch } from '../progress';
import { serve } from './serve';

const IS_PROGRAM = /\.[cm]?[jt]s$|\.json$/;
const NOT_WATCHED = /(^|[\\/])(node_modules|\.git|\.next|\.docusaurus|\.vercel)([\\/]|$)/;
const SETTLE_MS = 30;

/** Builds in a process that stays warm from one edit to the next. */
class Builder {
  readonly #folder: string;
  #child?: ChildProcess;
  #said = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  async build(): Promise<BuildResult> {
    const time = stopwatch();
    if (!this.#child?.connected) this.#child = fork(entryScript('dev-builder'));
    const settled = new AbortController();
    const { signal } = settled;
    this.#child.send(this.#folder);
    const [answer] = await Promise.race([
      once(this.#child, 'message', { signal }),
      once(this.#child, 'exit', { signal }),
    ]).finally(() => settled.abort());
    const result: BuildResult = answer?.faults
      ? answer
      : { faults: [{ level: 'error', file: '.', cause: 'The build stopped' }], pages: 0, compiled: 0, watched: [] };

    const errors = result.faults.filter(({ level }) => level === 'error');
    const news = result.faults.filter((fault) => fault.level === 'error' || !this.#said.has(JSON.stringify(fault)));
    this.#said = new Set(result.faults.map((fault) => JSON.stringify(fault)));
    reportBuild({ ...result, faults: news }, this.#folder, time());
    writeWhole(faultsPath(storeFolder()), JSON.stringify(faultLines(errors, this.#folder)));
    return result;
  }

  forget(): void {
    if (this.#child?.connected) this.#child.disconnect();
  }
}

export async function dev(options: ServeOptions): Promise<void> {
  const builder = new Builder(options.site);
  const ignored = (path: string): boolean =>
    path.startsWith(homeFolder()) || NOT_WATCHED.test(relative(options.site, path));
  const watcher = watch(options.site, { ignoreInitial: true, ignored, atomic: false });
  const changed = new Set<string>();
  let routing = '';
  let onChange = (): void => undefined;
  watcher.on('all', (_event, path) => {
    changed.add(path);
    onChange();
  });

  async function build(): Promise<BuildResult> {
    if (
      [...changed].some(
        (path) => IS_PROGRAM.test(path) && !/_category_|[\\/]src[\\/](components|pages|theme)[\\/]/.test(path),
      )
    )
      builder.forget();
    changed.clear();
    const result = await builder.build();
    watcher.add(result.watched);
    return result;
  }

  function keepBuilding(restart: (manifest: Manifest) => Promise<void>): () => Promise<void> {
    let queue = Promise.resolve();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const rebuild = async (): Promise<void> => {
      const manifest = changed.size > 0 ? (await build()).manifest : undefined;
      if (manifest && JSON.stringify(manifest.routing) !== routing) await restart(manifest);
    };
    onChange = () => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        queue = queue.then(rebuild).catch((error: unknown) => say(messageOf(error)));
      }, SETTLE_MS);
    };
    onChange();
    say('Watching for edits. Drafts are shown.');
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
        if (!result.manifest) throw failedBuild(result);
        return result.manifest;
      },
      environment(manifest) {
        routing = JSON.stringify(manifest.routing);
        return { CARREL_DEV: '1', CARREL_BUILD: '', CARREL_CLOSED_SITE: '0' };
      },
      watch: keepBuilding,
    });
  } finally {
    builder.forget();
    await watcher.close();
  }
}
