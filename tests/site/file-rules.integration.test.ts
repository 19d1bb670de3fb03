import { expect, test } from 'vitest';
import { build, member, page, VISITOR } from '../support/built';

const HOME = { 'docs/home.md': '# Home' };
const withSidebars = (items) => ({ ...HOME, 'sidebars.json': { main: items } });

test.each([
  ['acess: hr', /^docs\/a\.md:2: error: "acess" looks like a mistyped "access"/],
  ['title: A\nAccess: hr', /^docs\/a\.md:3: error: "Access"/],
  ['acecss: hr', /"acecss"/],
  ['access: 5', /^docs\/a\.md:2: error: "access" is not valid: 5 is not a rule\. Write/],
  ['access: []', /the list of roles is empty/],
  ['access:', /null is not a rule/],
  ['access: [public, hr]', /"public" is a rule of its own/],
  ['access: hr, board', /"hr, board" is not a valid role name/],
  ['access:hr', /not a list of keys/],
  ['access: hr\naccess: public', /unique/],
  ['title: a: b\naccess: hr', /^docs\/a\.md:2: error: This cannot be read/],
])('the front matter %j stops the build', async (frontMatter, error) => {
  const { errors, manifest } = await build({ ...HOME, 'docs/a.md': page(frontMatter) });
  expect(errors).toEqual([expect.stringMatching(error)]);
  expect(manifest).toBeUndefined();
});

test.each([
  ['an unclosed fence', { ...HOME, 'docs/a.md': '---\naccess: hr\n\n# Pay' }],
  ['front matter that a formatter made a heading', { ...HOME, 'docs/a.md': '---\n\n## access: hr\n\n# Pay' }],
  ['no fences', { ...HOME, 'docs/a.md': 'access: hr\n\n# Pay' }],
  ['dashes that an editor made long', { ...HOME, 'docs/a.md': '—\naccess: hr\n—\n# Pay' }],
  ['a comment above the fence', { ...HOME, 'docs/a.md': '<!-- note -->\n---\naccess: hr\n---\n# Pay' }],
  ['a sidebar item', withSidebars([{ type: 'doc', id: 'home', access: 'hr' }])],
  [
    "a sidebar category's props",
    withSidebars([{ type: 'category', label: 'A', items: ['home'], customProps: { access: ['hr'] } }]),
  ],
  ['a mistyped key of a category file', { ...HOME, 'docs/_category_.json': { customprops: { access: 'hr' } } }],
  ['a category file with another extension', { ...HOME, 'docs/_category_.js': { access: 'hr' } }],
  ['a category file among the static files', { ...HOME, 'static/pay/_category_.json': { access: 'hr' } }],
  ['a page among the static files', { ...HOME, 'static/copy.md': page('access: hr') }],
  ['a partial', { 'docs/a.md': "import P from './_p.md';\n\n<P />", 'docs/_p.md': page('access: hr') }],
  ['a block in plain Markdown', { 'docs/a.md': page('mdx: {format: md}', '<Restricted roles="hr">x</Restricted>') }],
  ['a block in lower case', { 'docs/a.md': '<restricted roles="hr">x</restricted>' }],
  ['a block with a mistyped attribute', { 'docs/a.md': '<Restricted role="hr">x</Restricted>' }],
  ["the docs' options", { ...HOME, 'carrel.config.js': { docs: { access: ['hr'] } } }],
  ["a version's options", { ...HOME, 'carrel.config.js': { docs: { versions: { current: { access: 'hr' } } } } }],
  ['a mistyped setting', { ...HOME, 'carrel.config.js': { access: { hideRestrictd: true } } }],
])('a rule in %s is never lost silently', async (_name, files) => {
  const { errors, manifest } = await build(files);
  expect(errors).toHaveLength(1);
  expect(manifest).toBeUndefined();
});

test("a rule among a page's custom props is pointed out", async () => {
  const { warnings } = await build({ 'docs/a.md': page('sidebar_custom_props:\n  access: [hr]') });
  expect(warnings).toEqual([expect.stringMatching(/^docs\/a.md:3: warning: .* restricts nothing/)]);
});

test("other keys are the author's own, and role names ignore letter case", async () => {
  const site = await build({ 'docs/a.md': page('success: 1\naccessibility: AA\naccess: [HR]') });
  expect(site.open('/docs/a', member('hr')).kind).toBe('view');
  expect(site.open('/docs/a')).toEqual({ kind: 'refused', status: 403 });
});

test("a site's own front matter parser cannot lose a rule", async () => {
  const config = 'export default { markdown: { parseFrontMatter: async () => ({ frontMatter: {}, content: "# A" }) } }';
  const site = await build({ 'carrel.config.js': config, 'docs/a.md': page('access: hr') });
  expect(site.open('/docs/a').status).toBe(403);
});

test('a restriction holds for every version, served or not, and public for its own only', async () => {
  const site = await build({
    'carrel.config.js': { docs: { lastVersion: '2', onlyIncludeVersions: ['2', '1'] } },
    'versions.json': ['2', '1'],
    'docs/01-pay.mdx': page('access: hr'),
    'versioned_docs/version-2/pay.md': '# Pay',
    'versioned_docs/version-2/news.md': page('access: public'),
    'versioned_docs/version-1/news.md': '# News',
  });
  expect(site.open('/docs/pay').status).toBe(403);
  expect(site.open('/docs/news', VISITOR).kind).toBe('view');
  expect(site.open('/docs/1/news', VISITOR)).toEqual({ kind: 'redirect', to: '/login?next=%2Fdocs%2F1%2Fnews' });
});

test("a folder's rule holds where the config includes a folder that starts with a dot", async () => {
  const site = await build({
    'carrel.config.js': { docs: { include: ['**/*.md', '.team/**/*.md'] } },
    ...HOME,
    'docs/.team/hr/_category_.yml': 'access: hr',
    'docs/.team/hr/pay.md': page('slug: /pay'),
  });
  expect([site.open('/docs/pay').kind, site.open('/docs/pay', member('hr')).kind]).toEqual(['refused', 'view']);
});

test('a public page opens neither the folder of its name nor a page that shares its place', async () => {
  const site = await build({
    'docs/hr.md': page('access: public'),
    'docs/hr/pay.md': '# Pay',
    'docs/2-hr.md': page('id: other'),
  });
  expect(['/docs/hr', '/docs/hr/pay', '/docs/other'].map((path) => site.open(path, VISITOR).kind)).toEqual([
    'view',
    'redirect',
    'redirect',
  ]);
});
