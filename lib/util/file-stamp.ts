import { statSync } from 'node:fs';

/** A string that changes when the file is edited, replaced, created or deleted. It is empty for a missing file. */
export function fileStamp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    // A folder's time changes with its list of files, which `require.context` reads.
    if (stats?.isDirectory()) return `folder ${stats.mtimeMs}`;
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}
