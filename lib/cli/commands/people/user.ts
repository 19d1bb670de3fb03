import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { normalizeRoleName } from '../../../access/rule';
import { COMMAND_LINE } from '../../../admin/actor';
import { CHOOSABLE_COLUMNS } from '../../../admin/csv/choose-columns';
import { exportPeople } from '../../../admin/csv/export-people';
import { importPeople } from '../../../admin/csv/import-people';
import { untilPhrase } from '../../../admin/end-date';
import { addPeople } from '../../../admin/people/add-people';
import { endSessions, removePeople, restorePeople, suspendPeople } from '../../../admin/people/block-people';
import { listPeople } from '../../../admin/people/list-people';
import { takeRoles } from '../../../admin/people/take-roles';
import { QuestionError } from '../../../admin/question';
import { errorMessage, UserError } from '../../../util/user-error';
import { ensureStoreBuilt } from '../../site-option';
import { printRows, roleOption, runOperation, subcommand, untilOption, withDatabase } from './shared';
import { addSsoLinkCommands } from './sso-links';

const ACCOUNT_TYPES = ['admin', 'member', 'guest'] as const;

interface AddOptions extends Partial<Record<(typeof ACCOUNT_TYPES)[number], true>> {
  site: string;
  role?: string[];
  until?: string;
  invite?: true;
}

async function add(addresses: string, options: AddOptions): Promise<void> {
  const { site, role: roles, until, invite } = options;
  if (until && !roles) throw new UserError('--until ends roles, so it needs --role.');
  if (invite) await ensureStoreBuilt(site);
  await runOperation(addPeople, {
    addresses,
    roles,
    until,
    invite,
    standing: ACCOUNT_TYPES.find((name) => options[name]),
  });
}

async function list({ role }: { role?: string }): Promise<void> {
  const { items } = await listPeople(COMMAND_LINE, { role: role && normalizeRoleName(role) }, 1_000_000);
  const rows = items.map(({ email, standing = 'not allowed', status, roles, scimRoles }) => [
    email,
    status === 'active' ? standing : status,
    [
      ...roles.map(({ name, until }) => name + untilPhrase(until)),
      ...scimRoles.map(({ name, group }) => `${name} (group ${group})`),
    ].join(', '),
  ]);
  printRows(rows, 'Nobody yet.');
}

function addColumnChoice(typed: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, heading] = /^(\w+)=(.+)$/.exec(typed) ?? [];
  if (heading && CHOOSABLE_COLUMNS.some((one) => one === name)) return { ...earlier, [`${name}Column`]: heading };
  throw new InvalidArgumentError(`Write NAME=HEADING, where NAME is one of ${CHOOSABLE_COLUMNS.join(', ')}.`);
}

function withColumnFlags(error: unknown): unknown {
  if (!(error instanceof QuestionError)) return error;
  const { name, options = [] } = error.question;
  const flags = options.map(({ value, label }) => `  --column ${name.replace('Column', '')}=${value}  (${label})`);
  return new UserError([`${error.message} Add one of:`, ...flags].join('\n'));
}

async function importFile(path: string, { preview, column }: { preview?: true; column?: object }): Promise<void> {
  const file = await readFile(path).catch((error: unknown) => {
    throw new UserError(`Cannot read ${path}: ${errorMessage(error)}`);
  });
  await runOperation(importPeople, { file, ...column }, preview).catch((error: unknown) => {
    throw withColumnFlags(error);
  });
}

export function addUserCommands(user: Command): void {
  subcommand(user, 'add <email>', 'let a person sign in, or give them more roles')
    .addOption(roleOption('a role to give, which is created if it is new'))
    .addOption(untilOption())
    .addOption(new Option('--admin', 'reads everything and manages access').conflicts(['guest', 'member']))
    .addOption(new Option('--guest', 'reads only public pages and what is granted').conflicts('member'))
    .option('--member', 'the default for someone new, and the way to make a guest or an admin a member')
    .option('--invite', 'email them an invitation')
    .action(add);
  subcommand(user, 'list', 'list people with their roles')
    .option('--role <role>', 'only those who were given this role, or have it through SCIM')
    .action((options) => withDatabase(() => list(options)));
  subcommand(user, 'remove-role <email> <role...>', 'take roles from a person').action((emails, roles) =>
    runOperation(takeRoles, { emails, roles }),
  );
  addSsoLinkCommands(user);
  for (const [name, description, operation] of [
    ['suspend', 'shut people out, and keep their roles', suspendPeople],
    ['restore', 'let suspended or removed people back in', restorePeople],
    ['sign-out', 'end all sessions of people', endSessions],
  ] as const) {
    subcommand(user, `${name} <email...>`, description).action((emails) => runOperation(operation, { emails }));
  }
  subcommand(user, 'remove <email...>', 'shut people out, and delete their roles, grants and tokens')
    .option('--end-links', 'also end the share links that they made')
    .action((emails, { endLinks }) => runOperation(removePeople, { emails, endLinks }));
  subcommand(user, 'import <file>', 'add and update people from a CSV file: all of them, or none')
    .option('--preview', 'show what would change, and save nothing')
    .option(
      '--column <name=heading>',
      'the column for email, name, standing (account type), status, roles or until',
      addColumnChoice,
    )
    .action(importFile);
  subcommand(user, 'export', 'print people and their roles as CSV').action(() =>
    withDatabase(async () => void process.stdout.write(await exportPeople(COMMAND_LINE))),
  );
}
