// What users of 0.1.0 could type or import must keep working. The names were recorded from that version's source.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, expect, inject, test, vi } from 'vitest';
import { addDeployCommands } from '@/lib/cli/commands/deploy';
import { addMaintenanceCommands } from '@/lib/cli/commands/maintenance';
import { addPeopleCommands } from '@/lib/cli/commands/people';
import { addServeCommands } from '@/lib/cli/commands/serve';
import { addSiteCommands } from '@/lib/cli/commands/site';
import { carrelSchema } from '@/lib/model/carrel-schema';
import { getOverrideSafety } from '@/lib/model/overrides';
import { environmentSchema } from '@/lib/settings/schema';
import { getHostModule } from '@/lib/theme/api/host-modules';
import { STANDARD_COMPONENTS } from '@/lib/theme/api/mdx-components';
import { served } from '../e2e/people/served';
import { freshDatabase, query } from '../support/postgres';
import { fixture, makeSite, ROOT, scratchFolder } from '../support/site';

const surface = JSON.parse(readFileSync(fixture('surface/0.1.0.json'), 'utf8'));

const missingFrom = (present: string[], wanted: string[]) => wanted.filter((name) => !present.includes(name));

function program(): Command {
  const carrel = new Command('carrel').exitOverride();
  for (const add of [addServeCommands, addSiteCommands, addPeopleCommands, addDeployCommands, addMaintenanceCommands])
    add(carrel);
  return carrel;
}

/** Runs a command in this process, and gives what it printed. */
async function carrel(...args: string[]): Promise<string> {
  let printed = '';
  const collect = (text: unknown) => {
    printed += `${text}\n`;
    return true;
  };
  const spies = [vi.spyOn(console, 'log'), vi.spyOn(console, 'error'), vi.spyOn(process.stdout, 'write')];
  for (const spy of spies) spy.mockImplementation(collect);
  await program().parseAsync(args, { from: 'user' }).finally(vi.restoreAllMocks);
  return printed;
}

afterEach(() => void vi.unstubAllEnvs());

test('every command has its flags', () => {
  for (const [path, flags] of Object.entries<string[]>(surface.commands)) {
    const command = path
      .split(' ')
      .reduce((parent, name) => parent?.commands.find((one) => one.name() === name), program());
    expect(command, path).toBeDefined();
    expect(
      missingFrom(
        command.options.flatMap(({ long, short }) => [long, short]),
        flags,
      ),
      path,
    ).toEqual([]);
  }
});

test('every variable and config key is read', () => {
  expect(missingFrom(Object.keys(environmentSchema.shape), surface.variables)).toEqual([]);
  const schemaAt = (path: string) =>
    path.split('.').reduce((schema, key) => (schema?.def.innerType ?? schema)?.shape?.[key], carrelSchema);
  expect(surface.config.filter((path) => !schemaAt(path))).toEqual([]);
});

test('every route, action and kind of file is served', () => {
  expect(missingFrom(served(), surface.routes)).toEqual([]);
});

test('every component can be used or replaced, and every module has its exports', () => {
  expect(missingFrom(Object.keys(STANDARD_COMPONENTS), surface.components)).toEqual([]);
  expect(surface.overrides.filter((name) => !['safe', 'unsafe'].includes(getOverrideSafety(name)))).toEqual([]);
  for (const [name, exports] of Object.entries<string[]>(surface.modules))
    expect(missingFrom(Object.keys(getHostModule(name) ?? {}), exports), name).toEqual([]);
});

test.each(surface.sites)('the site in %s passes the check', async (site: string) => {
  vi.stubEnv('CARREL_HOME', scratchFolder());
  expect(await carrel('check', '--site', join(ROOT, site))).toMatch(/Checked [1-9]\d* pages?: 0 errors/);
});

test('the commands that manage people and access do what they did', async () => {
  const url = await freshDatabase(inject('postgresUrl'));
  const env = { DATABASE_URL: url, CARREL_HOME: scratchFolder(), CARREL_SITE: fixture('people') };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const run = (line: string) => carrel(...line.split(' '));
  const reads = async (email: string) => /^Yes/m.test(await run(`explain ${email} docs/finance/budget.md`));

  await run('user add ana@example.com --role finance --until 2099-01-31');
  await run('user add bo@example.org --guest');
  await run('restrict docs/finance --role board --preview');
  expect(await reads('ana@example.com')).toBe(true);
  await run('restrict docs/finance --role finance');
  expect(await run('rules')).toMatch(/docs\/finance .*finance/);
  for (const [line, email, isRead] of [
    ['grant docs/finance --user bo@example.org --until 2099-01-31', 'bo@example.org', true],
    ['revoke docs/finance --user bo@example.org', 'bo@example.org', false],
    ['user suspend ana@example.com', 'ana@example.com', false],
    ['user restore ana@example.com', 'ana@example.com', true],
    ['user remove-role ana@example.com finance', 'ana@example.com', false],
    ['domain add example.com --role finance --invited-only', 'ana@example.com', true],
    ['domain remove example.com', 'ana@example.com', false],
    ['unrestrict docs/finance', 'ana@example.com', true],
    ['user remove ana@example.com', 'ana@example.com', false],
  ] as const) {
    await run(line);
    expect(await reads(email), line).toBe(isRead);
  }

  expect(await run('token create bo@example.org --name CI --days 7')).toMatch(/^carrel_[\w-]{43}$/m);
  await run(`token revoke ${(await run('token list bo@example.org')).split(' ')[0]}`);
  expect(await query(url, 'SELECT id FROM "ApiToken"')).toEqual([]);

  const file = join(makeSite({ 'people.csv': 'email,roles\ncy@example.com,it' }), 'people.csv');
  await carrel('user', 'import', file);
  expect(await run('user list --role it')).toMatch(/^cy@example\.com +member +it\n$/);
});
