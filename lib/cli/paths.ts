import { join, resolve } from 'node:path';

function fromBootstrap(name: 'CARREL_ROOT' | 'CARREL_ENTRIES'): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run this through lib/cli/bin.mjs`);
  return value;
}

/** The folder that holds Carrel's own source. */
export function rootFolder(): string {
  return fromBootstrap('CARREL_ROOT');
}

export function migrationsFolder(): string {
  return join(rootFolder(), 'prisma/migrations');
}

/** The compiled form of a file in `lib/cli/entries`, to run as a process or a worker. */
export function entryScript(name: string): string {
  return join(fromBootstrap('CARREL_ENTRIES'), `${name}.mjs`);
}

export function homeFolder(): string {
  return resolve(process.env.CARREL_HOME || '.carrel');
}

export function storeFolder(): string {
  return join(homeFolder(), 'store');
}
