import { type Command, Option } from 'commander';
import type { Place } from '../../../access/place';
import { describeRule } from '../../../access/rule';
import { COMMAND_LINE } from '../../../admin/actor';
import { addGrant } from '../../../admin/content/add-grant';
import { explainAccess } from '../../../admin/content/explain';
import { listGrants, listRules } from '../../../admin/content/list-access';
import { removeGrant } from '../../../admin/content/remove-grant';
import { setRule } from '../../../admin/content/set-rule';
import { untilPhrase } from '../../../admin/end-date';
import { listLaterRules } from '../../../admin/moves/later-rules';
import { isOtherBuildServed } from '../../../builder/publish';
import type { Manifest } from '../../../model/manifest';
import { placeArgument } from '../../../model/place-index';
import { resolveOnePlace, resolvePlaces, resolvePlacesToRestrict } from '../../../model/resolve-place';
import { storeFolder } from '../../../util/paths';
import { printStatus } from '../../../util/progress';
import { UserError } from '../../../util/user-error';
import {
  changeCommand,
  grantCommand,
  grantInputs,
  type PlaceOptions,
  placeCell,
  placesIn,
  runOperationForEach,
  withSite,
} from './place-commands';
import { printRows, roleOption, subcommand, untilOption } from './shared';

type AccessOptions = PlaceOptions & { members?: true; public?: true };

function restrict(placeArgument: string, options: AccessOptions): Promise<void> {
  const kind = (options.role && 'roles') ?? (options.members && 'members') ?? (options.public && 'public');
  if (!kind) throw new UserError('Say who may read it, with --role ROLE or --members.');
  return withSite(options, (manifest) => {
    const places =
      kind === 'public' ? [resolveOnePlace(manifest, placeArgument)] : resolvePlacesToRestrict(manifest, placeArgument);
    return runOperationForEach(
      setRule,
      places.map((place) => ({ place, kind, roles: options.role })),
      options,
    );
  });
}

async function printExplanation(email: string, place: Place): Promise<void> {
  const { allowed, who, steps } = await explainAccess(COMMAND_LINE, email, place);
  console.log(`${allowed ? 'Yes' : 'No'}: ${email} ${allowed ? 'can' : 'cannot'} read ${placeArgument(place)}.`);
  for (const line of [who, ...steps.map(({ text }) => text)]) console.log(`  ${line}`);
}

async function printAccess(manifest: Manifest): Promise<void> {
  const row = (place: Place, what: string, from: string) => [placeCell(manifest, place), what, from];
  const stored = (byManager: boolean) => (byManager ? 'database, by a manager' : 'database');
  const rows = [
    ...manifest.restrictions.map(({ place, rule, file }) => row(place, `rule: ${describeRule(rule)}`, file)),
    ...(await listRules(COMMAND_LINE)).map(({ place, rule, byManager }) =>
      row(place, `rule: ${describeRule(rule)}`, stored(byManager)),
    ),
    ...(await listGrants(COMMAND_LINE)).map(({ place, email, role, until, isSuspended, manages, byManager }) =>
      row(
        place,
        `${manages ? 'manager' : 'grant'}: ${email ?? `role ${role}`}${untilPhrase(until)}${isSuspended ? ' (suspended)' : ''}`,
        stored(byManager),
      ),
    ),
    ...(await listLaterRules(COMMAND_LINE)).map(({ place, change, file }) =>
      row(place, `rule: ${change}`, `${file}, in a later build`),
    ),
  ];
  printRows(rows.sort(), 'No restrictions or grants yet.');
}

export function addAccessCommands(program: Command): void {
  changeCommand(program, 'restrict <place>', 'set the database rule of a folder or page, such as docs/hr')
    .addOption(roleOption('readers need this role, or another that is named').conflicts(['members', 'public']))
    .addOption(new Option('--members', 'readers must be members').conflicts('public'))
    .option('--public', 'everyone may read, if the config has access.adminsMayPublish')
    .action(restrict);
  changeCommand(program, 'unrestrict <place>', 'clear the database rule of a place').action((placeArgument, options) =>
    withSite(options, async (manifest) => {
      const place = resolveOnePlace(manifest, placeArgument, placesIn(await listRules(COMMAND_LINE)));
      await runOperationForEach(setRule, [{ place, kind: 'none' }], options);
    }),
  );
  grantCommand(program, 'grant <place>', 'let a person or a role read a place; an unknown email becomes a guest')
    .addOption(untilOption())
    .action((placeArgument, options) =>
      withSite(options, (manifest) =>
        runOperationForEach(addGrant, grantInputs(options, resolveOnePlace(manifest, placeArgument)), options),
      ),
    );
  grantCommand(program, 'revoke <place>', 'take a grant away').action((placeArgument, options) =>
    withSite(options, async (manifest) => {
      const place = resolveOnePlace(manifest, placeArgument, placesIn(await listGrants(COMMAND_LINE)));
      await runOperationForEach(removeGrant, grantInputs(options, place), options);
    }),
  );
  subcommand(program, 'rules', 'list restrictions and grants').action((options) => withSite(options, printAccess));
  subcommand(program, 'explain <email> <place>', 'say whether a person can read a place, and why').action(
    (email, placeArgument, options) =>
      withSite(options, async (manifest) => {
        for (const place of resolvePlaces(manifest, placeArgument)) await printExplanation(email, place);
        if (isOtherBuildServed(storeFolder(), manifest.id))
          printStatus('The files have changed since the running server started. Restart it to apply them.');
      }),
  );
}
