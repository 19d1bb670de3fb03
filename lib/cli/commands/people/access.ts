import { type Command, Option } from 'commander';
import type { Place } from '../../../access/place';
import { describeRule } from '../../../access/rule';
import { COMMAND_LINE } from '../../../admin/actor';
import { addGrant } from '../../../admin/content/add-grant';
import { explain } from '../../../admin/content/explain';
import { listGrants, listRules } from '../../../admin/content/list-access';
import { removeGrant } from '../../../admin/content/remove-grant';
import { setRule } from '../../../admin/content/set-rule';
import { untilPhrase } from '../../../admin/end-date';
import type { Operation } from '../../../admin/operation';
import { placeLabel, placesOf } from '../../../places/place-list';
import { onePlaceNamed, placesNamed } from '../../../places/resolve-place';
import type { Manifest } from '../../../store/manifest';
import { UserError } from '../../../user-error';
import { builtStore } from '../../site-option';
import { printOutcome, printRows, roleOption, subcommand, untilOption, withDatabase } from './shared';

interface Options {
  site: string;
  role?: string[];
  user?: string;
  until?: string;
  members?: true;
  public?: true;
  preview?: true;
}

async function withSite({ site }: Options, work: (manifest: Manifest) => Promise<void>): Promise<void> {
  const { manifest } = await builtStore(site);
  await withDatabase(() => work(manifest));
}

async function performEach(operation: Operation, inputs: object[], { preview }: Options): Promise<void> {
  // Each is rehearsed first, so that a fault in the last does not leave the first one saved.
  if (inputs.length > 1) for (const input of inputs) await operation(COMMAND_LINE, input, { preview: true });
  for (const input of inputs) printOutcome(await operation(COMMAND_LINE, input, { preview }));
}

function holders({ user, role = [], until }: Options, place: Place): object[] {
  if (!user && role.length === 0) throw new UserError('Name who it is for, with --user EMAIL or --role ROLE.');
  return [...(user ? [{ email: user }] : []), ...role.map((name) => ({ role: name }))].map((holder) => ({
    place,
    until,
    ...holder,
  }));
}

/** Places that the database names. One that is gone from the site can still be cleared. */
const placesIn = (rows: { place: Place }[]) => new Set(rows.map(({ place }) => place));

function restrict(typed: string, options: Options): Promise<void> {
  const kind = (options.role && 'roles') ?? (options.members && 'members') ?? (options.public && 'public');
  if (!kind) throw new UserError('Say who may read it, with --role ROLE or --members.');
  return withSite(options, (manifest) => {
    const places = kind === 'public' ? [onePlaceNamed(manifest, typed)] : placesNamed(manifest, typed);
    return performEach(
      setRule,
      places.map((place) => ({ place, kind, roles: options.role })),
      options,
    );
  });
}

async function printExplanation(email: string, place: Place): Promise<void> {
  const { allowed, who, steps } = await explain(COMMAND_LINE, email, place);
  console.log(`${allowed ? 'Yes' : 'No'}: ${email} ${allowed ? 'can' : 'cannot'} read ${placeLabel(place)}.`);
  for (const line of [who, ...steps.map(({ text }) => text)]) console.log(`  ${line}`);
}

async function printAccess(manifest: Manifest): Promise<void> {
  const row = (place: Place, what: string, from: string) => [
    placeLabel(place) + (placesOf(manifest).has(place) ? '' : ' (gone)'),
    what,
    from,
  ];
  const rows = [
    ...manifest.restrictions.map(({ place, rule, file }) => row(place, `rule: ${describeRule(rule)}`, file)),
    ...(await listRules(COMMAND_LINE)).map(({ place, rule }) => row(place, `rule: ${describeRule(rule)}`, 'database')),
    ...(await listGrants(COMMAND_LINE)).map(({ place, email, role, until }) =>
      row(place, `grant: ${email ?? `role ${role}`}${untilPhrase(until)}`, 'database'),
    ),
  ];
  printRows(rows.sort(), 'No restrictions or grants yet.');
}

export function addAccessCommands(program: Command): void {
  const change = (usage: string, description: string) =>
    subcommand(program, usage, description).option('--preview', 'show who gains and who loses, and save nothing');
  const forHolder = (usage: string, description: string) =>
    change(usage, description).option('--user <email>', 'a person').addOption(roleOption('a role'));

  change('restrict <place>', 'set the database rule of a folder or page, such as docs/hr')
    .addOption(roleOption('readers need this role, or another that is named').conflicts(['members', 'public']))
    .addOption(new Option('--members', 'readers must be members').conflicts('public'))
    .option('--public', 'everyone may read, if the config has access.adminsMayPublish')
    .action(restrict);
  change('unrestrict <place>', 'clear the database rule of a place').action((typed, options) =>
    withSite(options, async (manifest) => {
      const place = onePlaceNamed(manifest, typed, placesIn(await listRules(COMMAND_LINE)));
      await performEach(setRule, [{ place, kind: 'none' }], options);
    }),
  );
  forHolder('grant <place>', 'let a person or a role read a place; an unknown address becomes a guest')
    .addOption(untilOption())
    .action((typed, options) =>
      withSite(options, (manifest) => performEach(addGrant, holders(options, onePlaceNamed(manifest, typed)), options)),
    );
  forHolder('revoke <place>', 'take a grant away').action((typed, options) =>
    withSite(options, async (manifest) => {
      const place = onePlaceNamed(manifest, typed, placesIn(await listGrants(COMMAND_LINE)));
      await performEach(removeGrant, holders(options, place), options);
    }),
  );
  subcommand(program, 'rules', 'list restrictions and grants').action((options) => withSite(options, printAccess));
  subcommand(program, 'explain <email> <place>', 'say whether a person can read a place, and why').action(
    (email, typed, options) =>
      withSite(options, async (manifest) => {
        for (const place of placesNamed(manifest, typed)) await printExplanation(email, place);
      }),
  );
}
