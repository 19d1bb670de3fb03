import type { BuildFailure } from 'esbuild';
import { ContentError } from '../../model/content-error';
import { posixRelative } from '../../site/files';
import { errorMessage } from '../../util/user-error';

/** Converts any failure to load a module into a `ContentError` that names the file and, if known, the line. */
export function toModuleError(error: unknown, path: string, siteFolder: string): ContentError {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  const cause = first?.detail instanceof ContentError ? first.detail : error;
  const file = posixRelative(siteFolder, path);
  if (cause instanceof ContentError) return cause.at ? cause : new ContentError(cause.message, cause.remedy, { file });
  return new ContentError(`This file cannot be loaded: ${first?.text ?? errorMessage(error)}`, 'Fix the error in it.', {
    file,
    line: first?.location?.line,
  });
}
