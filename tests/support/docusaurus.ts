import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installDocusaurus } from './installs.mjs';
import { type Files, scratchFolder, writeFiles } from './site';

export { installDocusaurus };

/** `newest` has React 19 and the plugins that the tests use. `oldest` is Docusaurus 3.5 on React 18. */
export type Install = 'newest' | 'oldest';

/** A site with Docusaurus installed one folder above it, so that the site can have packages of its own too. */
export async function makeClassicSite(
  files: Files,
  { from = '', install = 'newest' as Install } = {},
): Promise<string> {
  const parent = scratchFolder();
  const site = join(parent, 'site');
  symlinkSync(await installDocusaurus(install), join(parent, 'node_modules'), 'junction');
  if (from) cpSync(from, site, { recursive: true });
  writeFiles(site, files);
  return site;
}
