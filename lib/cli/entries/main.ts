import { Command } from 'commander';
import { loadDotEnv } from '../../settings/dot-env';
import { UserError } from '../../user-error';
import { addDeployingCommands } from '../commands/deploying';
import { addOperatingCommands } from '../commands/operating';
import { addPeopleCommands } from '../commands/people';
import { addServingCommands } from '../commands/serving';
import { addSiteCommands } from '../commands/site';
import { homeFolder } from '../paths';
import { say } from '../progress';
import { siteOption } from '../site-option';

const SYSTEM_FAULTS: Record<string, string> = {
  ENOSPC: 'The disk is full. The last good build is untouched.',
  EDQUOT: 'The disk quota is used up. The last good build is untouched.',
  EFBIG: 'A file is larger than this system allows (see "ulimit -f"). The last good build is untouched.',
  EROFS: 'Carrel cannot write there. Set CARREL_HOME to a folder that it may write to.',
  EACCES: 'Carrel is not allowed to use that path. Mend its permissions, or set CARREL_HOME to another folder.',
};

try {
  loadDotEnv(say);
  // A build changes the working folder, so the home folder is settled first.
  process.env.CARREL_HOME = homeFolder();
  const program = new Command('carrel')
    .description('Serves a Docusaurus site, and decides on the server who may read each page.')
    .showHelpAfterError();
  addServingCommands(program);
  addSiteCommands(program);
  addPeopleCommands(program);
  addDeployingCommands(program);
  for (const command of addOperatingCommands(program)) command.addOption(siteOption().hideHelp());
  if (
    !program.commands.some((command) => command.name() === process.argv[2]) &&
    /^\w/.test(process.argv[2] ?? '') &&
    process.argv[2] !== 'help'
  ) {
    await (await import('../plugin-commands')).addPluginCommands(program);
  }
  await program.parseAsync();
} catch (error) {
  const remedy = SYSTEM_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
  if (!(error instanceof UserError) && !remedy) throw error;
  say([(error as Error).message, remedy].filter(Boolean).join('\n'));
  process.exitCode = 1;
}
