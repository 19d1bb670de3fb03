import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { build, page } from '../../support/built';
import { makeSite, scratchFolder, writeFiles } from '../../support/site';

const labels = (nodes) => nodes.map(({ label }) => label);
const classic = (docs, rest = '') =>
  `module.exports = { title: 'T', presets: [['@docusaurus/preset-classic', { docs: ${docs} }]], ${rest} };`;

test('a plain folder of Markdown is a site', async () => {
  const site = await build({ 'b.md': '# Bee', 'a/c.md': '# Sea' });
  expect(site.open('/')).toEqual({ kind: 'redirect', to: '/a/c' });
  expect(labels(site.view('/b').screen.sidebar.nodes)).toEqual(['a', 'Bee']);
});

test('a config loads without Docusaurus, and each thing that Carrel leaves out gets a line', async () => {
  const config = `import { themes } from 'prism-react-renderer';
export default async () => ({
  title: require('node:path').basename(__dirname) && 'Loaded',
  future: { v4: true },
  presets: [['classic', { docs: { docItemComponent: 'x' }, gtag: { trackingID: 'G' } }]],
  plugins: [require.resolve('@docusaurus/plugin-pwa'), 'docusaurus-lunr-search', 'not-installed'],
  themeConfig: { prism: { theme: themes.github }, algolia: {}, navbar: { hideOnScroll: true } },
});`;
  const site = await build({
    'docusaurus.config.ts': config,
    'carrel.config.js': { tagline: 'Ours' },
    'docs/a.md': '# A',
  });
  expect(site.manifest.site).toMatchObject({ title: 'Loaded', tagline: 'Ours' });
  for (const name of ['future', 'docItemComponent', 'gtag', 'plugin-pwa', 'lunr-search', 'algolia', 'hideOnScroll'])
    expect(site.notes.filter((note) => note.includes(name))).toHaveLength(1);
  expect(site.warnings).toEqual([
    expect.stringMatching(/^docusaurus.config.ts:6: warning: The plugin "not-installed" cannot be found/),
  ]);
});

test('an unknown key within an option gets a line too', async () => {
  const config = `export default {
  markdown: { mermaid: false, mdx1Compat: { comments: true }, hooks: { onOddLinks: 'warn' } },
  presets: [['classic', { blog: { feedOptions: { limit: 3, xslt: true, language: undefined } } }]],
};`;
  const { notes } = await build({ 'docusaurus.config.js': config, 'docs/a.md': '# A' });
  expect(notes).toEqual([
    'docusaurus.config.js:2: note: The markdown option "mdx1Compat" is not applied.',
    'docusaurus.config.js:2: note: The markdown option "hooks.onOddLinks" is not applied.',
    'docusaurus.config.js:3: note: The blog option "feedOptions.xslt" is not applied.',
  ]);
});

test.each([
  ['export default {\n  titel: "x" }', /^carrel.config.js:2: error: "titel" is not a setting. Did you mean "title"\?/],
  ['export default {\n\n  trailingSlash: "yes" }', /^carrel.config.js:3: error: "trailingSlash" is not valid/],
  ['import "left-out";\nexport default {}', /Cannot find module 'left-out'.*npm install/],
  ['export default { docs: { lastVersion: "9" } }', /"lastVersion" names the version "9"/],
])('the config %j is refused with its cause', async (config, error) => {
  expect((await build({ 'carrel.config.js': config, 'docs/a.md': '# A' })).errors).toEqual([
    expect.stringMatching(error),
  ]);
});

test('docs outside the site folder are named by their own folder', async () => {
  const repository = makeSite({
    'website/docusaurus.config.js': classic("{ path: '../docs', editUrl: 'https://git.example.com/edit/website/' }"),
    'docs/hr/a.md': '# A',
  });
  const site = await build({}, { folder: `${repository}/website` });
  expect(site.manifest.pages[0].place).toBe('docs/hr/a.md');
  expect(new URL(site.view('/docs/hr/a').screen.article.editUrl).href).toBe(
    'https://git.example.com/edit/docs/hr/a.md',
  );
});

test("the site's own generator orders the sidebar", async () => {
  const config = classic(
    '{ sidebarItemsGenerator: async ({ defaultSidebarItemsGenerator: standard, ...args }) => (await standard(args)).reverse() }',
  );
  const site = await build({ 'docusaurus.config.js': config, 'docs/a.md': '# A', 'docs/b.md': '# B' });
  expect(labels(site.view('/docs/a').screen.sidebar.nodes)).toEqual(['B', 'A']);
});

test('last-updated comes from git, and is left out where a shallow clone cannot know it', async () => {
  const git = (cwd, args, date) =>
    execFileSync('git', ['-c', 'user.name=Writer', '-c', 'user.email=w@example.com', ...args], {
      cwd,
      stdio: 'ignore',
      env: { ...process.env, GIT_AUTHOR_DATE: date },
    });
  const folder = makeSite({
    'docusaurus.config.js': classic('{ showLastUpdateTime: true, showLastUpdateAuthor: true }'),
  });
  git(folder, ['init']);
  for (const [name, year] of [
    ['old é', 2020],
    ['middle', 2021],
    ['new', 2022],
  ]) {
    writeFiles(folder, {
      [`docs/${name}.md`]: '# A',
      'docs/written.md': page('last_update: {date: 2019-01-01, author: Desk}'),
    });
    git(folder, ['add', '.']);
    git(folder, ['commit', '-m', name], `${year}-01-01T00:00:00Z`);
  }
  const clone = scratchFolder();
  git(folder, ['clone', '--depth=2', `file://${folder}`, clone]);
  const years = async (from) =>
    (await build({}, { folder: from })).manifest.pages.map(({ lastUpdate: { at, by } }) =>
      at ? `${new Date(at).getUTCFullYear()} ${by}` : null,
    );
  expect(await years(folder)).toEqual(['2021 Writer', '2022 Writer', '2020 Writer', '2019 Desk']);
  expect(await years(clone)).toEqual([null, '2022 Writer', null, '2019 Desk']);
});

test('a Sass that fails to load is reported with its own reason, and not as missing', async () => {
  const { errors } = await build({
    'docs/a.md': "import './a.scss';",
    'docs/a.scss': 'a { color: red }',
    'node_modules/sass/index.js': "throw new Error('needs a newer Node');",
  });
  expect(errors).toEqual([expect.stringContaining('needs a newer Node')]);
});
