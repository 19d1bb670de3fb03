import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDocsVersion } from '@/lib/cli/create-version';
import { makeSite } from '../support/site';

const GERMAN = 'i18n/de/docusaurus-plugin-content-docs';
const SITE = {
  'carrel.config.js': { i18n: { locales: ['en', 'de'] } },
  'docs/a.md': '# A',
  [`${GERMAN}/current/a.md`]: '# Ah',
};
const BROKEN_TRANSLATIONS = { [`${GERMAN}/current.json`]: '{' };

function contentsOf(site: string) {
  return readdirSync(site, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => [name, statSync(join(site, name)).isFile() && readFileSync(join(site, name), 'utf8')]);
}

test.each([
  [
    'its translations exist already',
    { [`${GERMAN}/version-1.0/a.md`]: '# Alt', ...BROKEN_TRANSLATIONS },
    /would overwrite .*version-1\.0\. Move/,
  ],
  [
    'its sidebars exist already',
    { 'versioned_sidebars/version-1.0-sidebars.json': { main: ['a'] } },
    /would overwrite .*version-1\.0-sidebars\.json/,
  ],
  ['a file cannot be read', BROKEN_TRANSLATIONS, /nothing was changed: .*current\.json is not valid JSON/],
  [
    'a file cannot be read, beside an older version',
    { 'versions.json': ['0.9'], 'versioned_docs/version-0.9/a.md': '# Old', ...BROKEN_TRANSLATIONS },
    /nothing was changed/,
  ],
  ['a file is in the way of a folder', { versioned_sidebars: 'notes' }, /nothing was changed/],
])('a version that fails because %s leaves the site as it was', async (_name, files, message) => {
  const site = makeSite({ ...SITE, ...files });
  const before = contentsOf(site);
  await expect(createDocsVersion(site, 'default', '1.0')).rejects.toThrow(message);
  expect(contentsOf(site)).toEqual(before);
});
