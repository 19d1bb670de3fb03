import { relative, sep } from 'node:path';
import type { BuildOptions, BuildResult } from '../build/build-content';
import { counted } from '../counted';
import { type Fault, formatFault } from '../site/faults';
import type { Manifest } from '../store/manifest';
import { UserError } from '../user-error';
import { storeFolder } from './paths';
import { say, showProgress, stopwatch } from './progress';

const MOST_WARNINGS = 20;
const ORDER = ['note', 'warning', 'error'];

/** Faults as lines that an editor can open, errors last, where the eye ends up. */
export function faultLines(faults: readonly Fault[], folder: string): string[] {
  const from = relative(process.cwd(), folder).split(sep).join('/');
  const sorted = faults.toSorted(
    (a, b) =>
      ORDER.indexOf(a.level) - ORDER.indexOf(b.level) || a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
  return sorted.map((fault) => formatFault(fault, from && `${from}/`));
}

/** A site's config is a program that expects to run in its own folder. */
export async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const before = process.cwd();
  try {
    process.chdir(folder);
  } catch {
    throw new UserError(`There is no site folder at ${folder}. Name one with --site.`);
  }
  try {
    return await work();
  } finally {
    process.chdir(before);
  }
}

export async function runBuild(folder: string, mode: BuildOptions['mode']): Promise<BuildResult> {
  const { buildContent } = await import('../build/build-content');
  const onProgress = (done: number, total: number): void => showProgress(`Compiling pages: ${done} of ${total}`);
  return inFolder(folder, () => buildContent({ folder, store: storeFolder(), mode, onProgress }));
}

export function reportBuild({ faults, pages, compiled, manifest }: BuildResult, folder: string, time: string): void {
  const unsaid = faults.filter(({ level }) => level === 'warning').slice(MOST_WARNINGS);
  for (const line of faultLines(
    faults.filter((fault) => !unsaid.includes(fault)),
    folder,
  ))
    say(line);
  if (unsaid.length > 0) say(`"carrel check" shows ${counted(unsaid.length, 'more warning')}.`);
  if (manifest)
    say(
      compiled === 0
        ? `Content is up to date: ${counted(pages, 'page')}.`
        : `Compiled ${compiled} of ${counted(pages, 'page')} in ${time}.`,
    );
}

export function failedBuild({ faults }: BuildResult): UserError {
  return new UserError(
    `The content has ${counted(faults.filter(({ level }) => level === 'error').length, 'error')}. The last good build, if there is one, is untouched.`,
  );
}

/** Builds what is out of date of a site's content, and says what it found. */
export async function builtContent(folder: string): Promise<Manifest> {
  const time = stopwatch();
  const result = await runBuild(folder, 'build');
  reportBuild(result, folder, time());
  if (!result.manifest) throw failedBuild(result);
  return result.manifest;
}

/** The variables by which the app, and the code that it shares with commands, find a build. */
export function storeEnvironment({ routing }: Manifest): Record<string, string> {
  return { CARREL_STORE: storeFolder(), NEXT_PUBLIC_CARREL_ROUTING: JSON.stringify(routing) };
}
