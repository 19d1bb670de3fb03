import type { BuildFailure } from 'esbuild';
import { posixRelative } from '../../site/files';
import { messageOf } from '../../user-error';
import { ContentFault } from '../content-fault';

/** Any failure to load a module, as a fault that names the file and, where it is known, the line. */
export function faultInModule(error: unknown, path: string, siteFolder: string): ContentFault {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  const cause = first?.detail instanceof ContentFault ? first.detail : error;
  const file = posixRelative(siteFolder, path);
  if (cause instanceof ContentFault) return cause.at ? cause : new ContentFault(cause.message, cause.remedy, { file });
  return new ContentFault(`This file cannot be loaded: ${first?.text ?? messageOf(error)}`, 'Mend it.', {
    file,
    line: first?.location?.line,
  });
}
