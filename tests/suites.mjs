// Which test runs in which suite. It imports no package, because the runner reads it before anything is installed.
import { readdirSync } from 'node:fs';
import { sep } from 'node:path';

/** The first pattern that matches a path below `tests/` gives its kind, and with that its runner. */
const KINDS = {
  integration: /\.integration\.test\.ts$/,
  unit: /\.test\.ts$/,
  e2e: /^e2e\/.*\.spec\.ts$/,
  deploy: /^deploy\/[^/]+\.target\.ts$/,
};

/**
 * A file belongs to the first suite that lists the start of its path under its kind. `''` takes all that is left, so a
 * new file always has a suite. `needs` names the steps of `support/set-up-steps.mjs` that run first.
 */
export const SUITES = {
  core: {
    needs: ['postgres', 'chromium', 'app', 'docusaurus'],
    unit: [''],
    integration: ['privacy/', 'policy/moves/', 'mdx/restricted', 'mdx/render/', 'auth/codes', 'auth/request-context'],
    e2e: ['e2e/leaks.spec', 'e2e/reading.spec', 'e2e/people/sign-in.spec'],
  },
  integration: { needs: ['postgres', 'docusaurus'], integration: [''] },
  long: {
    needs: ['postgres', 'chromium', 'app', 'docusaurus'],
    e2e: ['e2e/leaks-without-middleware', 'e2e/classic/looks', 'e2e/theme/cases'],
  },
  leaks: { needs: ['postgres', 'chromium', 'app', 'docusaurus'], e2e: ['e2e/leak'] },
  plugins: { needs: ['postgres', 'chromium', 'app', 'docusaurus'], e2e: ['e2e/plugins/'] },
  faults: { needs: ['postgres', 'chromium', 'app'], e2e: ['e2e/faults/'] },
  browser: { needs: ['postgres', 'chromium', 'app', 'docusaurus', 'oldest-docusaurus'], e2e: [''] },
  deploy: { needs: ['postgres'], deploy: [''] },
};

export const kindOf = (path) => Object.keys(KINDS).find((kind) => KINDS[kind].test(path));

export const suiteOf = (path) =>
  Object.keys(SUITES).find((suite) => SUITES[suite][kindOf(path)]?.some((start) => path.startsWith(start)));

/** Every file below `tests/` except the fixtures, as a path from there. */
export function allFiles() {
  return readdirSync(new URL('.', import.meta.url), { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !path.startsWith('fixtures/'))
    .sort();
}

/** The tests of one kind in the suite that is running, or in all suites if none is, as paths from the project's root. */
export function testFiles(kind, suite = process.env.TEST_SUITE) {
  return allFiles()
    .filter((path) => kindOf(path) === kind && (!suite || suiteOf(path) === suite))
    .map((path) => `tests/${path}`);
}
