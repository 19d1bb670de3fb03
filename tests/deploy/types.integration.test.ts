import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IGNORED_SETTINGS } from '@/lib/site/config/ignored-settings';
import { exampleConfig } from '../docs/manual';
import { type Files, makeSite, ROOT } from '../support/site';

const TYPES = 'lib/deploy/package/types';

function typeErrors(folder: string): string[] {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 60_000,
  });
  const errors = (stdout + stderr).split(/\n(?=\S)/).filter((error) => error.trim());
  expect(status === 0).toBe(errors.length === 0);
  return errors;
}

/** The package has none of Carrel's source here, so the types cannot lean on it. */
function siteWithTypes(files: Files, module = 'preserve'): string {
  const compilerOptions = { module, strict: true, checkJs: true, noEmit: true, types: [], lib: ['esnext', 'dom'] };
  const site = makeSite({ 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions }, ...files });
  const installed = join(site, 'node_modules/carrel');
  mkdirSync(installed, { recursive: true });
  for (const name of ['package.json', TYPES, 'lib/cli/bin.mjs'])
    cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/unified'), join(site, 'node_modules/unified'));
  return site;
}

test.each(['preserve', 'nodenext'])('a good config and a component compile with module "%s"', (module) => {
  const files = {
    'carrel.config.js': exampleConfig(),
    'typed.config.ts': `import type { Config } from 'carrel';
      export default {
        markdown: { parseFrontMatter: (file) => file.defaultParseFrontMatter(file) },
        themeConfig: { navbar: { logo: { src: 'logo.svg', target: '_self' } }, ownKey: 1 },
      } satisfies Config;`,
    'count.ts': `import { type DocRecord, useDocQuery } from 'carrel/client';
      export const useBeta = (): DocRecord[] => useDocQuery({ where: { since: { gte: '1.2' } } });`,
  };
  expect(typeErrors(siteWithTypes(files, module))).toEqual([]);
});

test('each mistake is an error in its own file', () => {
  const config = (settings: string) => `/** @type {import('carrel').Config} */\nexport default { ${settings} };`;
  const files = {
    'key.js': config('acess: {}'),
    'nested-key.js': config('access: { hideRestriced: true }'),
    'value.js': config("access: { default: 'everyone' }"),
    'field.js': config("fields: { status: { label: 'Status' } }"),
    'query.ts': "import { useDocQuery } from 'carrel/client';\nuseDocQuery({ limit: '3' });",
    'export.ts': "export { useSecrets } from 'carrel/client';",
  };
  const failed = typeErrors(siteWithTypes(files)).map((error) => error.split('(')[0]);
  expect(failed.sort()).toEqual(Object.keys(files).sort());
});

test('paths inside the package still resolve', () => {
  const { resolve } = createRequire(join(siteWithTypes({}), 'index.js'));
  for (const path of ['carrel/lib/cli/bin.mjs', 'carrel/package.json']) expect(resolve(path)).toContain(path);
});

test('the published types match the schemas and the hooks', () => {
  const site = makeSite({
    'tsconfig.json': {
      extends: join(ROOT, 'tsconfig.json'),
      compilerOptions: { noErrorTruncation: true },
      include: ['drift.ts'],
    },
    'drift.ts': `
      import type { z } from 'zod';
      import type * as Client from '@/${TYPES}/client';
      import type { Config } from '@/${TYPES}/config';
      import type { docsOptions } from '@/lib/site/config/content-options';
      import type { siteSchema } from '@/lib/site/config/site-schema';
      import type * as Hooks from '@/lib/theme/api/docs-hooks';
      import type { Drift, Exact } from '@/tests/deploy/support/type-drift';

      type Ignored = Partial<Record<'${[...IGNORED_SETTINGS.keys()].join("' | '")}', unknown>>;
      type Schema = z.input<typeof siteSchema> & { docs?: z.input<typeof docsOptions> } & Ignored;
      declare function none<Differences extends never>(): void;

      none<Drift<Config, Schema>>();
      none<Exclude<keyof Schema, keyof Config>>();
      export const accepted = (config: Omit<Config, 'markdown'>): Schema => config;
      export const provided = (hooks: Exact<typeof Hooks>): Exact<typeof Client> => hooks;
      export const declared = (client: Exact<typeof Client>): Exact<typeof Hooks> => client;

      // @ts-expect-error The comparison must notice a missing optional key.
      none<Drift<Omit<Config, 'robots'> & { robots?: Omit<Config['robots'] & {}, 'txt'> }, Schema>>();
      // @ts-expect-error And one in a hook's argument.
      export const short = (hook: Exact<(query?: { limit?: number }) => Client.DocRecord[]>): Exact<typeof Hooks.useDocQuery> => hook;`,
  });
  symlinkSync(join(ROOT, 'node_modules'), join(site, 'node_modules'));
  expect(typeErrors(site)).toEqual([]);
});
