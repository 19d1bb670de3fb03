import type { Fault } from '../../site/faults';
import { posixRelative } from '../../site/files';
import { messageOf } from '../../user-error';
import { ContentFault } from '../content-fault';
import type { CompileSetup } from '../job';

/** A site's own theme component that cannot be loaded is left out, and Carrel's takes its place. */
export function skippedOverride(name: string, error: unknown, { folder, themeFiles }: CompileSetup): Fault {
  const at = (error instanceof ContentFault && error.at) || {
    file: posixRelative(folder, themeFiles[name]?.at(-1) ?? folder),
  };
  const remedy = 'Wrap the original in place of a copy of it: see "carrel swizzle --help".';
  return { level: 'warning', ...at, cause: `The site's own "${name}" is skipped: ${messageOf(error)}`, remedy };
}
