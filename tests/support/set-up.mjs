// Runs one step in a process of its own, because most of them block.
import { SET_UP_STEPS } from './set-up-steps.mjs';

try {
  await SET_UP_STEPS[process.argv[2]].run();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
