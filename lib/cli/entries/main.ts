import { Command } from 'commander';
import { setCarrelVariables } from '../../bootstrap/process-state';
import { loadDotEnv } from '../../settings/dot-env';
import { homeFolder } from '../../util/paths';
import { printStatus } from '../../util/progress';
import { UserError } from '../../util/user-error';
import { addDeployCommands } from '../commands/deploy';
import { addServeCommands } from '../commands/serve';
import { addSiteCommands } from '../commands/site';
import { exitSoon } from '../serve/stop-signals';
import { siteOption } from '../site-option';

const SYSTEM_ERROR_HINTS: Record<string, string> = {
  ENOSPC: 'The disk is full. The last good build is untouched.',
  EDQUOT: 'The disk quota is used up. The last good build is untouched.',
  EFBIG: 'A file is larger than this system allows (see "ulimit -f"). The last good build is untouched.',
  EROFS: 'Carrel cannot write there. Set CARREL_HOME to a folder that it may write to.',
  EACCES: 'Carrel is not allowed to use that path. Fix its permissions, or set CARREL_HOME to another folder.',
};

/** Loaded only when needed, so that a build does not wait for the database client. */
async function addDatabaseCommands(program: Command): Promise<void> {
  (await import('../commands/people')).addPeopleCommands(program);
  (await import('../commands/audit')).addAuditCommand(program);
  const { addMaintenanceCommands } = await import('../commands/maintenance');
  for (const command of addMaintenanceCommands(program)) command.addOption(siteOption().hideHelp());
}

try {
  loadDotEnv(printStatus);
  // A build changes the working directory, so the home folder is made absolute first.
  setCarrelVariables({ CARREL_HOME: homeFolder() });
  const program = new Command('carrel')
    .description('Serves a Docusaurus site, and decides on the server who may read each page.')
    .addHelpText('after', '\nRun "carrel --version" to see which version of Carrel this is.')
    .showHelpAfterError();
  addServeCommands(program);
  addSiteCommands(program);
  addDeployCommands(program);
  const [, , name = ''] = process.argv;
  const isKnown = (): boolean => program.commands.some((command) => command.name() === name);
  if (!isKnown()) await addDatabaseCommands(program);
  if (!isKnown() && /^\w/.test(name) && name !== 'help')
    await (await import('../plugin-commands')).addPluginCommands(program);
  await program.parseAsync();
} catch (error) {
  const hint = SYSTEM_ERROR_HINTS[(error as NodeJS.ErrnoException).code ?? ''];
  if (!(error instanceof UserError) && !hint) throw error;
  printStatus([(error as Error).message, hint].filter(Boolean).join('\n'));
  process.exitCode = 1;
}
// A command of a plugin may go on after it has returned, so only Carrel's own servers are ended.
if (['start', 'dev'].includes(process.argv[2] ?? '')) exitSoon();
