import { join } from 'node:path';
import type { EditionContext } from './context';
import { isRecord, readData } from './data-file';
import { isFile, posixRelative } from './files';

export function pluginTranslations(site: Pick<EditionContext, 'translations'>, plugin: string, id: string): string {
  return join(site.translations, `docusaurus-plugin-content-${plugin}${id === 'default' ? '' : `-${id}`}`);
}

/** The messages of a JSON translation file, by id. A missing file has none. */
export function readMessages(path: string, site: EditionContext): Record<string, string> {
  const written = isFile(path) ? readData(path, posixRelative(site.folder, path), site.faults)?.value : undefined;
  return Object.fromEntries(
    Object.entries(isRecord(written) ? written : {}).flatMap(([id, entry]) =>
      isRecord(entry) && typeof entry.message === 'string' ? [[id, entry.message]] : [],
    ),
  );
}
