import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleCommands } from './bundle.mjs';
import { generateClient, installPackages } from './install.mjs';
import { workspaceFor } from './workspace.mjs';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url)).replace(/[\\/]$/, '');

/**
 * Installs, generates and compiles whatever is missing or out of date.
 * @returns {Promise<string>} the script that runs a command
 */
export async function prepare() {
  const isInstalled = ROOT.split(sep).includes('node_modules');
  if (!isInstalled) installPackages(ROOT);
  const root = isInstalled ? await workspaceFor(ROOT) : ROOT;
  generateClient(root);
  process.env.CARREL_ROOT = root;
  process.env.CARREL_ENTRIES = await bundleCommands(root);
  return join(process.env.CARREL_ENTRIES, 'main.mjs');
}
