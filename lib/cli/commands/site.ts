import type { Command } from 'commander';
import { formatDiagnostics, runBuild } from '../../builder/run-build';
import { pluralize } from '../../util/pluralize';
import { siteOption } from '../site-option';
import type { SwizzleOptions } from '../swizzle';

async function check({ site }: { site: string }): Promise<void> {
  const { diagnostics, pages, theme } = await runBuild(site, 'check');
  const count = (level: string): number => diagnostics.filter((diagnostic) => diagnostic.level === level).length;
  if (theme) console.log(theme);
  for (const line of formatDiagnostics(diagnostics, site)) console.log(line);
  console.log(
    `Checked ${pluralize(pages, 'page')}: ${pluralize(count('error'), 'error')}, ${pluralize(count('warning'), 'warning')}.`,
  );
  if (count('error') > 0) process.exitCode = 1;
}

export function addSiteCommands(program: Command): void {
  program
    .command('check')
    .description('report errors and warnings in the content, without building')
    .addOption(siteOption())
    .action(check);

  program
    .command('version <name>')
    .description('keep a copy of the current docs as a version')
    .option('--id <instance>', 'the id of the docs instance', 'default')
    .addOption(siteOption())
    .action(async (name: string, { site, id }: { site: string; id: string }) =>
      (await import('../create-version')).createDocsVersion(site, id, name),
    );

  program
    .command('swizzle [component]')
    .description('write a file in src/theme that wraps or replaces a part of the theme')
    .option('--list', 'list the components, each marked safe, unsafe or forbidden')
    .option('--wrap', 'wrap the original, so that it still gets updates')
    .option('--eject', 'replace the original with a plain one of your own')
    .option('--danger', 'allow a component that is marked unsafe')
    .option('--typescript', 'write TypeScript')
    .addOption(siteOption())
    .action(async (component: string | undefined, options: SwizzleOptions) =>
      (await import('../swizzle')).swizzle(component, options),
    );
}
