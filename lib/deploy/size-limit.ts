import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest } from '../store/manifest';
import { UserError } from '../user-error';

export function sizeOf(path: string): number {
  const stats = lstatSync(path);
  return stats.isDirectory() ? readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0) : stats.size;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Stops a build that its host would refuse, and names the files that weigh most. */
export function assertWithin(size: number, most: number, what: string, { files }: Pick<Manifest, 'files'>): void {
  if (size <= most) return;
  const largest = Object.entries(files)
    .sort(([, a], [, b]) => b.size - a.size)
    .slice(0, 5)
    .map(([path, file]) => `  ${megabytes(file.size)}  ${path}`);
  throw new UserError(
    [
      `${what} may hold ${megabytes(most)}, and this one would hold ${megabytes(size)}. The site's largest files:`,
      ...largest,
      'Keep the largest elsewhere, or deploy with --target standalone, which has no limit.',
    ].join('\n'),
  );
}
