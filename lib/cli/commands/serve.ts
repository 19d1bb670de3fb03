import { type Command, InvalidArgumentError, Option } from 'commander';
import { siteOption } from '../site-option';

export interface ServeOptions {
  site: string;
  port: number;
  host?: string;
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 1 to 65535.');
  return Number(text);
}

function withServeOptions(command: Command): Command {
  return command
    .addOption(siteOption())
    .addOption(new Option('-p, --port <number>', 'the port to listen on').env('PORT').default(3000).argParser(port))
    .addOption(
      new Option(
        '--host <host>',
        'the IP or host name to listen on; any but loopback makes this a deployed server',
      ).env('CARREL_HOST'),
    );
}

export function addServeCommands(program: Command): void {
  withServeOptions(
    program.command('start').description('build what is out of date, migrate the database and serve'),
  ).action(async (options: ServeOptions) => (await import('../serve/start')).start(options));
  withServeOptions(program.command('dev').description('serve, and show each edit as it is saved')).action(
    async (options: ServeOptions) => (await import('../serve/dev')).dev(options),
  );
}
