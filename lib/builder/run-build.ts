import { relative, sep } from 'node:path';
import type { CarrelVariables } from '../bootstrap/process-state';
import { type Diagnostic, formatDiagnostic } from '../model/diagnostics';
import type { Manifest } from '../model/manifest';
import { storeFolder } from '../util/paths';
import { pluralize } from '../util/pluralize';
import { printStatus, showProgress, stopwatch } from '../util/progress';
import { UserError } from '../util/user-error';
import type { BuildOptions, BuildResult } from './build-content';

const MAX_WARNINGS = 20;
const LEVEL_ORDER = ['note', 'warning', 'error'];

/**
 * Formats diagnostics as `file:line` lines that an editor can open. Errors come last, so that they stay visible in the
 * terminal.
 */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], folder: string): string[] {
  const from = relative(process.cwd(), folder).split(sep).join('/');
  const sorted = diagnostics.toSorted(
    (a, b) =>
      LEVEL_ORDER.indexOf(a.level) - LEVEL_ORDER.indexOf(b.level) ||
      a.file.localeCompare(b.file) ||
      (a.line ?? 0) - (b.line ?? 0),
  );
  return sorted.map((diagnostic) => formatDiagnostic(diagnostic, from && `${from}/`));
}

/** Runs `work` with the site folder as the working directory, which a site's config expects. */
export async function withWorkingDirectory<T>(folder: string, work: () => Promise<T>): Promise<T> {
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

export function showCompileProgress(done: number, total: number): void {
  showProgress(`Compiling pages: ${done} of ${total}`);
}

export async function runBuild(folder: string, mode: BuildOptions['mode']): Promise<BuildResult> {
  const { buildContent } = await import('./build-content');
  return withWorkingDirectory(folder, () =>
    buildContent({ folder, store: storeFolder(), mode, onProgress: showCompileProgress }),
  );
}

export function reportBuild(
  { diagnostics, pages, compiled, manifest, isTextEdit }: BuildResult,
  folder: string,
  time: string,
): void {
  const omitted = diagnostics.filter(({ level }) => level === 'warning').slice(MAX_WARNINGS);
  for (const line of formatDiagnostics(
    diagnostics.filter((diagnostic) => !omitted.includes(diagnostic)),
    folder,
  ))
    printStatus(line);
  if (omitted.length > 0) printStatus(`"carrel check" shows ${pluralize(omitted.length, 'more warning')}.`);
  if (manifest || isTextEdit)
    printStatus(
      compiled === 0
        ? `Content is up to date: ${pluralize(pages, 'page')}.`
        : `Compiled ${compiled.toLocaleString('en')} of ${pluralize(pages, 'page')} in ${time}.`,
    );
}

export function buildFailedError({ diagnostics }: BuildResult): UserError {
  return new UserError(
    `The content has ${pluralize(diagnostics.filter(({ level }) => level === 'error').length, 'error')}. The last good build, if there is one, is untouched.`,
  );
}

/** Rebuilds the out-of-date parts of a site's content and prints the diagnostics. Throws if the build has errors. */
export async function ensureContentBuilt(folder: string): Promise<Manifest> {
  const time = stopwatch();
  const result = await runBuild(folder, 'build');
  if (result.theme) printStatus(result.theme);
  reportBuild(result, folder, time());
  if (!result.manifest) throw buildFailedError(result);
  return result.manifest;
}

/** The variables by which the app, and the code that it shares with commands, find a build. */
export function storeEnvironment({ routing }: Manifest): CarrelVariables {
  return { CARREL_STORE: storeFolder(), NEXT_PUBLIC_CARREL_ROUTING: JSON.stringify(routing) };
}
