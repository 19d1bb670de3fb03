import { expect, test } from 'vitest';
import { resolvePlaces } from '@/lib/model/resolve-place';
import { renderFeed } from '@/lib/reading/feeds';
import { resolvePage } from '@/lib/reading/resolve-page';
import { build, member, page } from '../../support/built';

const withPlugin = (body, files = {}) =>
  build({
    'carrel.config.js': `export default { plugins: [function books(context, options) { return { name: 'books', ${body} }; }] }`,
    'docs/a.md': '# A',
    ...files,
  });

test('global data and routes follow the place of their plugin', async () => {
  const site = await withPlugin(
    "contentLoaded({ actions }) { actions.setGlobalData('secretword'); actions.addRoute({ path: '/books/:id', exact: true, component: '@site/Book' }); }",
    {
      'Book.jsx': 'export default ({ match }) => match.params.id;',
      'docs/a.md': "import {usePluginData} from '@docusaurus/useGlobalData';\n\n{usePluginData('books')}",
    },
  );
  const databaseRules = [{ place: 'plugin/books', rule: { kind: 'roles', roles: ['hr'] } }];
  const open = (path, reader) =>
    resolvePage(site.readerContext(reader, { databaseRules }), path, new URLSearchParams());
  expect(open('/books/7', member('hr')).view.live.route.params).toEqual({ id: '7' });
  expect([open('/books/7', member()).status, open('/books/7/8', member('hr')).status]).toEqual([403, 404]);
  expect(
    [member('hr'), member()].map((reader) => JSON.stringify(open('/docs/a', reader)).includes('secretword')),
  ).toEqual([true, false]);
});

test('a plugin is not shown a page that only its translation restricts', async () => {
  const site = await build({
    'carrel.config.js': `export default { i18n: { locales: ['en', 'fr'] }, plugins: [() => ({
      name: 'titles',
      allContentLoaded: ({ allContent, actions }) =>
        actions.setGlobalData(allContent['docusaurus-plugin-content-docs'].default.loadedVersions[0].docs.map(({ title }) => title)),
    })] }`,
    'docs/a.md': '# A',
    'docs/pay.md': '# secretword',
    'i18n/fr/docusaurus-plugin-content-docs/current/pay.md': page('access: hr'),
  });
  expect(site.manifest.localeSites.map(({ globalData }) => globalData[0].data)).toEqual([['A'], ['A']]);
});

test('a plugin with global data and no route has a place that admins can name', async () => {
  const site = await withPlugin("contentLoaded({ actions }) { actions.setGlobalData('secretword'); }");
  expect(resolvePlaces(site.manifest, 'plugin/books')).toEqual(['plugin/books']);
});

test('a React page is given the config as a prop', async () => {
  const site = await build({ 'src/pages/index.js': 'export default ({ config }) => config.title.length;' });
  expect([site.warnings, site.view('/').screen.body[0].onServer]).toEqual([[], true]);
});

test('a plugin that throws is named with its hook', async () => {
  expect((await withPlugin("loadContent() { throw new Error('no shelf'); }")).warnings).toEqual([
    expect.stringMatching(/The plugin "books" failed in loadContent: no shelf\. The site is served without it\. Fix/),
  ]);
});

test('options are validated, a theme folder is used, and webpack settings are reported', async () => {
  const site = await build({
    'carrel.config.js': { presets: [['classic'], ['./preset.js', { size: 2 }]] },
    'preset.js': "module.exports = (context, options) => ({ plugins: [['./shelf', options]] });",
    'shelf/index.js': `export const validateOptions = ({ options }) => ({ size: options.size * 2 });
export default (context, { size }) => ({
  name: 'shelf', getThemePath: () => './theme', configureWebpack: () => ({ output: {} }),
  allContentLoaded: ({ allContent, actions }) => actions.setGlobalData([size, allContent['docusaurus-plugin-content-docs'].default.loadedVersions[0].docs.map(({ id }) => id)]),
});`,
    'shelf/theme/Shelf.js': 'export default () => <i>shelf</i>;',
    'src/theme/Shelf.js': "import Shelf from '@theme-original/Shelf';\nexport default () => <b><Shelf /></b>;",
    'docs/a.md': "import Shelf from '@theme/Shelf';\n\n<Shelf />",
    'docs/b.md': page('access: hr'),
  });
  expect(site.html('/docs/a').trim()).toBe('<b><i>shelf</i></b>');
  expect(site.manifest.localeSites[0].globalData[0].data).toEqual([4, ['a']]);
  expect(site.warnings).toEqual([
    expect.stringMatching(/"configureWebpack" in the plugin "shelf", this is not applied: "output"/),
  ]);
});

test('an override with no slot, or one of the access check, is reported and skipped', async () => {
  const passes = 'export default ({ children }) => children;';
  const site = await build({
    'src/theme/Restricted.js': passes,
    'src/theme/DocSidebarItem/index.js': passes,
    'src/theme/Footer.js': "import Inner from '@theme/Footer/Unknown';\nexport default Inner;",
    'src/theme/MDXComponents.js': `import Original from '@theme-original/MDXComponents';\nexport default { ...Original, Restricted: ({ children }) => children };`,
    'docs/a.md': '<Restricted roles="hr">secretword</Restricted>',
  });
  expect(site.sent('/docs/a')).not.toContain('secretword');
  expect(site.notes).toEqual([expect.stringMatching(/no slot for "DocSidebarItem"/)]);
  expect(site.warnings).toEqual([
    expect.stringMatching(/"Restricted" is part of the access check/),
    expect.stringMatching(/^src\/theme\/Footer.js:1: .*"Footer" is skipped/),
  ]);
});

test("a blog's lists, pages and feeds hold only the reader's posts", async () => {
  const site = await build({
    'carrel.config.js': { presets: [['classic', { docs: false, blog: { postsPerPage: 1 } }]] },
    'blog/authors.yml': 'secretword: {name: secretword, page: true}',
    'blog/2026-01-01-open.md': page('title: Open\ntags: [news]'),
    'blog/2026-02-01-closed.md': page('title: secretword\naccess: hr\nauthors: secretword\ntags: [news, secretword]'),
  });
  const paths = ['/blog', '/blog/archive', '/blog/authors', '/blog/tags', '/blog/tags/news', '/blog/2026/01/01/open'];
  const all = (reader) =>
    [
      ...paths.map((path) => site.sent(path, reader)),
      renderFeed(site.readerContext(reader), '/blog/rss.xml', 'https://example.com').text,
    ].map((text) => text.includes('secretword'));
  expect(all(member('hr'))).not.toContain(false);
  expect(all(member())).not.toContain(true);
  expect([site.open('/blog/page/2').status, site.open('/blog/page/2', member('hr')).kind]).toEqual([404, 'view']);
});
