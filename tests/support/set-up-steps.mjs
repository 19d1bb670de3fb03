import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages } from '../../lib/bootstrap/install.mjs';
import { prepare, ROOT } from '../../lib/bootstrap/prepare.mjs';
import { chromiumPath } from './chromium.mjs';
import { installDocusaurus } from './installs.mjs';
import { postgresBinaries } from './postgres-binaries.mjs';

async function installAndCompile() {
  installPackages(ROOT, { dev: true });
  await prepare();
}

/** Sites at `/` share one build of the app, so building any of them makes it. */
function buildApp() {
  const home = mkdtempSync(join(process.env.CARREL_TEST_SCRATCH, 'home-'));
  const command = [join(ROOT, 'lib/cli/bin.mjs'), 'build', '--site', join(ROOT, 'tests/fixtures/people')];
  execFileSync(process.execPath, command, { cwd: home, env: { ...process.env, CARREL_HOME: home }, stdio: 'inherit' });
}

/** What a suite may need. A step that finds its result on the machine does nothing. */
export const SET_UP_STEPS = {
  packages: { title: 'npm packages', run: installAndCompile },
  postgres: { title: 'Postgres', run: postgresBinaries },
  chromium: { title: 'Chromium', run: chromiumPath, usesPackages: true },
  app: { title: 'the production build', run: buildApp, usesPackages: true },
  docusaurus: { title: 'Docusaurus', run: () => installDocusaurus('newest') },
  'oldest-docusaurus': { title: 'Docusaurus 3.5', run: () => installDocusaurus('oldest') },
};
