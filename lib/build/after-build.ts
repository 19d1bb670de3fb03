import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Faults, lineOf } from '../site/faults';
import { findFiles } from '../site/files';
import type { Site } from '../site/load-site';
import { messageOf } from '../user-error';

/** Runs the plugins' `postBuild`. What they write is not served: it may list pages, and no reader's rules apply to it. */
export async function runAfterBuild({ plugins, routes, config }: Site, scratch: string, faults: Faults): Promise<void> {
  if (plugins.afterBuild.length === 0) return;
  const outDir = join(scratch, 'out');
  rmSync(outDir, { recursive: true, force: true });
  mkdirSync(outDir, { recursive: true });
  for (const { name, run } of plugins.afterBuild) {
    await run(
      outDir,
      routes.map(({ url }) => url),
    ).catch((error: unknown) => {
      const remedy = 'Carrel writes no HTML files for it to read. The site is served all the same.';
      faults.warn(
        { file: config.file, line: lineOf(config.text, name) },
        `The plugin "${name}" failed in postBuild: ${messageOf(error).split('\n')[0]}`,
        remedy,
      );
    });
  }
  if (findFiles(outDir, ['**/*']).length > 0)
    faults.note({ file: config.file }, `What plugins wrote in postBuild is in ${outDir}, and is not served`);
}
