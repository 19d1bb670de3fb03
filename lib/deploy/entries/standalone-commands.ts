import { Command } from 'commander';
import { addOperatingCommands } from '../../cli/commands/operating';
import { say } from '../../cli/progress';
import { loadDotEnv } from '../../settings/dot-env';
import { environment } from '../../settings/environment';
import { UserError } from '../../user-error';
import { directDatabaseUrl } from '../runtime/database-url';
import { enterRelease } from '../runtime/release';

try {
  loadDotEnv(say);
  enterRelease(import.meta.url);
  const program = new Command('node carrel.mjs').description('Looks after the database of a standalone server.');
  addOperatingCommands(program);
  program.hook('preAction', (_, command) => void (command.name() === 'doctor' || directDatabaseUrl(environment())));
  await program.showHelpAfterError().parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
