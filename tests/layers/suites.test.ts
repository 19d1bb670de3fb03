import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allFiles, kindOf, SUITES, suiteOf } from '../suites.mjs';
import { ROOT } from '../support/site';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const files = allFiles().filter((path) => /\.[cm]?[jt]sx?$/.test(path));

test('every file that declares a test, or is named like one, belongs to a suite', () => {
  const declaresTest = (path: string) => /^\s*(test|it|describe)(\.each)?\(/m.test(read(`tests/${path}`));
  const tests = files.filter((path) => /\.(test|spec|target)\./.test(path) || declaresTest(path));
  expect(tests).toContain('layers/suites.test.ts');
  expect(tests.filter((path) => !suiteOf(path))).toEqual([]);
});

test.each(Object.entries(SUITES))('each path that the %s suite lists has tests', (suite, { needs: _, ...kinds }) => {
  for (const [kind, starts] of Object.entries(kinds)) {
    const own = files.filter((path) => kindOf(path) === kind && suiteOf(path) === suite);
    expect(starts.filter((start) => !own.some((path) => path.startsWith(start)))).toEqual([]);
  }
});

test.each(Object.keys(SUITES))(
  'the %s suite has a script, which CONTRIBUTING.md names and, unless it is the long one, CI runs',
  (suite) => {
    const { scripts } = JSON.parse(read('package.json'));
    if (suite === 'core') expect(scripts.test).toBe('node tests/run.mjs');
    else expect(scripts[`test:${suite}`]).toBe(`node tests/run.mjs --suite ${suite}`);
    const command = suite === 'core' ? 'npm test' : `npm run test:${suite}`;
    expect(new RegExp(`^step ${command}( |$)`, 'm').test(read('.ci/run'))).toBe(suite !== 'long');
    expect(read('CONTRIBUTING.md')).toContain(`\`${command}\``);
  },
);
