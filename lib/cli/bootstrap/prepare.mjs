import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleCommands } from './bundle.mjs';
import { generateClient, installPackages } from './install.mjs';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url)).replace(/[\\/]$/, '');

/**
 * Installs, generates and compiles whatever is missing or out of date.
 * @returns {Promise<string>} the script that runs a command
 */
export async function prepare() {
  installPackages(ROOT);
  generateClient(ROOT);
  process.env.CARREL_ROOT = ROOT;
  process.env.CARREL_ENTRIES = await bundleCommands(ROOT);
  return join(process.env.CARREL_ENTRIES, 'main.mjs');
}
