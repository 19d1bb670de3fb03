import { join } from 'node:path';
import { isFile } from '../files';

export const SCRIPT_ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

/** The config files that a folder has, Carrel's last. */
export function configPaths(folder: string): string[] {
  return ['docusaurus', 'carrel'].flatMap(
    (name) => SCRIPT_ENDINGS.map((ending) => join(folder, `${name}.config.${ending}`)).find(isFile) ?? [],
  );
}
