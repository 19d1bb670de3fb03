import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Command } from 'commander';
import { Faults } from '../site/faults';
import { loadSite } from '../site/load-site';
import { inFolder } from './content';
import { storeFolder } from './paths';
import { defaultSite, siteOption } from './site-option';

/** Adds the commands of the site's plugins. That runs the plugins, so it is done only for a command that Carrel lacks. */
export async function addPluginCommands(program: Command): Promise<void> {
  const { values } = parseArgs({ options: { site: { type: 'string' } }, strict: false });
  const folder = resolve(String(values.site ?? process.env.CARREL_SITE ?? defaultSite()));
  if (!existsSync(folder)) return;
  const site = await inFolder(folder, () =>
    loadSite(folder, new Faults(), { scratch: join(storeFolder(), 'plugins') }),
  );
  const own = new Set(program.commands);
  for (const extend of site?.plugins.commands ?? []) extend(program);
  for (const command of program.commands) if (!own.has(command)) command.addOption(siteOption());
}
