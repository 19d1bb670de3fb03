import type { Command } from 'commander';
import { COMMAND_LINE } from '../../../admin/actor';
import { deleteDomain, saveDomain } from '../../../admin/domains/domains';
import { getSignInSettings } from '../../../admin/domains/sign-in-settings';
import { printRows, roleOption, runOperation, subcommand, withDatabase } from './shared';

async function list(): Promise<void> {
  const { domains, fixed } = await getSignInSettings(COMMAND_LINE);
  const rows = [
    ...fixed.domains.map((name) => [name, 'everyone', 'from ALLOWED_DOMAINS', '']),
    ...domains.map(({ name, admitsAll, ssoOnly, roles }) => [
      name,
      admitsAll ? 'everyone' : 'invited people',
      ssoOnly ? 'single sign-on only' : '',
      roles.join(', '),
    ]),
  ];
  printRows(rows, 'No domains.');
}

export function addDomainCommands(domain: Command): void {
  subcommand(domain, 'add <domain>', 'allow a domain, or replace its settings')
    .addOption(roleOption('a role that every member at the domain holds'))
    .option('--sso-only', 'send no codes to emails at this domain')
    .option('--invited-only', 'admit only people who were added')
    .action((name, { role, ssoOnly, invitedOnly }) =>
      runOperation(saveDomain, { name, roles: role, ssoOnly, admitsAll: !invitedOnly }),
    );
  subcommand(domain, 'list', 'list domains').action(() => withDatabase(list));
  subcommand(domain, 'remove <domain>', 'stop allowing a domain').action((name) =>
    runOperation(deleteDomain, { name }),
  );
}
