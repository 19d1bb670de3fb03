import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { createNextApp } from '@/lib/deploy/runtime/next-app';
import { loadDotEnv, parseDotEnv } from '@/lib/settings/dot-env';
import { makeSite, ROOT } from '../support/site';
import { TEXT_ENCODINGS } from '../support/text-encodings';

const CLEAN = 'OIDC_NAME=Büro €\n\n# Mail\nEMAIL_FROM="Équipe #1 <docs@example.com>"\n\nOIDC_CLIENT_SECRET=pa$word\n';
const variables = { OIDC_NAME: 'Büro €', EMAIL_FROM: 'Équipe #1 <docs@example.com>', OIDC_CLIENT_SECRET: 'pa$word' };
const read = (text: string | Buffer) => parseDotEnv(Buffer.from(text));

afterEach(() => {
  process.chdir(ROOT);
  vi.unstubAllEnvs();
});

test.each([
  ...TEXT_ENCODINGS,
  ['spaces at the ends of lines, empty ones too', (text) => text.replaceAll('\n', ' \t\n')],
  ['spaces round the sign', (text) => text.replaceAll('=', '\t= ')],
  ['export', (text) => text.replace(/^(?=\w)/gm, 'export  ')],
  ['no last line end', (text) => text.trimEnd()],
])('a .env saved with %s gives the same settings', (_how, save) => {
  expect(read(save(CLEAN))).toEqual({ variables, warnings: [] });
});

test('a value may span lines', () => {
  expect(read('KEY="-----BEGIN-----\nab+c/\n-----END-----"\n')).toEqual({
    variables: { KEY: '-----BEGIN-----\nab+c/\n-----END-----' },
    warnings: [],
  });
});

test('a doubtful line is named without its value, and costs no other line', () => {
  expect(read('set A=hunter2\nB=hunter#2\nC=“hunter2”\nD=4 # four\n')).toEqual({
    variables: { B: 'hunter', C: '“hunter2”', D: '4' },
    warnings: [
      '.env:1: This line is ignored. Write it as NAME=value.',
      '.env:2: B ends at its "#". Put the value in quotes to keep the rest.',
      '.env:3: The curly quotes are part of C. Use straight ones.',
    ],
  });
});

test('a line that PowerShell appended in UTF-16 is refused', () => {
  const mixed = Buffer.concat([Buffer.from('A=1\n'), Buffer.from('B=2\r\n', 'utf16le')]);
  expect(() => read(mixed)).toThrow(/^\.env:2: .*Save the file as UTF-8/);
});

test('a linked .env is read, a variable that is set wins, and a folder of that name is passed over', () => {
  const [linked, python] = [makeSite({ real: CLEAN }), makeSite({})];
  symlinkSync('real', join(linked, '.env'));
  mkdirSync(join(python, '.env'));
  for (const name of Object.keys(variables)) vi.stubEnv(name, name === 'OIDC_NAME' ? 'Set' : undefined);
  for (const folder of [python, linked]) {
    process.chdir(folder);
    loadDotEnv(expect.unreachable);
  }
  expect(process.env).toMatchObject({ ...variables, OIDC_NAME: 'Set' });
});

test('Next does not read .env again, which would cut a value at its dollar sign', async () => {
  const folder = makeSite({ '.env': CLEAN, 'package.json': {} });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  vi.stubEnv('OIDC_CLIENT_SECRET', 'pa$word');
  // Next reads its settings before it looks for a build.
  await expect(createNextApp(folder)).rejects.toThrow('production build');
  expect([process.env.OIDC_CLIENT_SECRET, process.env.EMAIL_FROM]).toEqual(['pa$word', undefined]);
});
