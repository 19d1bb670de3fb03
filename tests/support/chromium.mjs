import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installProgram } from './installs.mjs';

const EXECUTABLE_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME_PATH = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const succeeds = (command, args, options) =>
  spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options }).status === 0;

function findInstalledChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => EXECUTABLE_NAMES.map((name) => join(folder, name)));
  return [...onPath, MAC_CHROME_PATH].find(existsSync);
}

function installWithApt() {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const worked =
    process.getuid?.() === 0 &&
    succeeds('apt-get', ['update', '-qq']) &&
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env });
  return worked ? findInstalledChromium() : undefined;
}

/** Installs an npm package that bundles Chromium for Linux with its libraries, and needs no root access. */
async function installWithNpm() {
  if (process.platform !== 'linux') return undefined;
  const folder = await installProgram('@sparticuz/chromium', '138').catch((error) => console.error(error.message));
  if (!folder) return undefined;
  // The package unpacks its libraries only when it detects AWS Lambda.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const loaded = await import(pathToFileURL(createRequire(join(folder, 'index.js')).resolve('@sparticuz/chromium')));
  const path = await (loaded.default.default ?? loaded.default).executablePath();
  delete process.env.AWS_EXECUTION_ENV;
  return path;
}

async function installWithPlaywright() {
  const { chromium } = await import('@playwright/test');
  return succeeds('npx', ['playwright', 'install', 'chromium']) ? chromium.executablePath() : undefined;
}

/** The path of a Chromium executable, which is installed if the machine has none. Set `CHROMIUM` to choose one. */
export async function chromiumPath() {
  const path =
    process.env.CHROMIUM ??
    findInstalledChromium() ??
    installWithApt() ??
    (await installWithNpm()) ??
    (await installWithPlaywright());
  if (!path) throw new Error('No browser could be installed. Install Chromium, or set CHROMIUM to its path.');
  return path;
}
