import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../../lib/bootstrap/prepare.mjs';
import { SET_UP_STEPS } from './set-up-steps.mjs';

const REMINDER_MS = 20_000;

const finished = [];

function clock(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

const say = (text) => console.log(`[${clock(performance.now())}] ${text}`);

/** Announces a stage, and notes its outcome for the summary. `work` returns whether it passed. */
export async function stage(title, work) {
  const start = performance.now();
  console.log();
  say(title);
  const passed = await work();
  finished.push({ title, passed, time: clock(performance.now() - start) });
  return passed;
}

/** Returns whether every stage passed. */
export function printSummary() {
  const allPassed = finished.every(({ passed }) => passed);
  const rows = [...finished, { title: 'In all', passed: allPassed, time: clock(performance.now()) }];
  console.log();
  for (const { title, passed, time } of rows)
    console.log(`${passed ? 'passed' : 'FAILED'}  ${time.padStart(5)}  ${title}`);
  return allPassed;
}

/** Returns whether the script succeeded. After Ctrl-C it waits for the script to stop its servers, and then exits. */
export async function runNode(args) {
  let isInterrupted = false;
  const onInterrupt = () => {
    isInterrupted = true;
  };
  process.on('SIGINT', onInterrupt);
  const [code] = await once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }), 'close');
  process.off('SIGINT', onInterrupt);
  if (isInterrupted) process.exit(130);
  return code === 0;
}

/** Steps run side by side, so a step's output is shown only if it fails. */
async function runStep(name) {
  const child = spawn(process.execPath, [join(ROOT, 'tests/support/set-up.mjs'), name], { cwd: ROOT });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const [code] = await once(child, 'close');
  say(code === 0 ? `  ready: ${SET_UP_STEPS[name].title}` : `  FAILED: ${SET_UP_STEPS[name].title}\n${output}`);
  return code === 0;
}

/** Installs the packages and whatever else is named, and returns whether all of it is there. */
export async function runSetUp(needs) {
  const pending = new Set(['packages', ...needs]);
  const pendingTitles = () => [...pending].map((name) => SET_UP_STEPS[name].title).join(', ');
  const run = (name) => runStep(name).finally(() => pending.delete(name));
  say(`  needed: ${pendingTitles()}. The first run fetches or builds them, which takes a few minutes.`);
  const reminder = setInterval(() => say(`  still working on: ${pendingTitles()}`), REMINDER_MS);
  const packages = run('packages');
  const others = needs.map(async (name) => (!SET_UP_STEPS[name].usesPackages || (await packages)) && run(name));
  const results = await Promise.all([packages, ...others]);
  clearInterval(reminder);
  return results.every(Boolean);
}
