import { expect, test } from 'vitest';
import { getSidebarBranch } from '@/lib/reading/api';
import { build, member, page, VISITOR } from '../support/built';

const SECRET = page(
  'access: hr\ntitle: secretword\ntags: [secretword]\nsidebar_custom_props: {note: secretword}\nslug: /secretword',
);

test.each([
  [
    'the navbar',
    {
      themeConfig: {
        navbar: {
          items: [
            { to: '/docs/secretword', label: 'x' },
            { type: 'doc', docId: 'team/index' },
            { label: 'More', items: [{ href: '/docs/secretword', label: 'x' }] },
          ],
        },
      },
    },
  ],
  [
    'the footer',
    { themeConfig: { footer: { links: [{ title: 'secretword', items: [{ to: 'docs/secretword', label: 'x' }] }] } } },
  ],
  [
    'a link to the full URL',
    {
      url: 'https://example.com',
      themeConfig: { footer: { links: [{ href: 'https://example.com/docs/secretword', label: 'x' }] } },
    },
  ],
  ['the announcement', { themeConfig: { announcementBar: { content: '<a href="/docs/secretword">x</a>' } } }],
  [
    'the link of a menu or the logo',
    {
      themeConfig: {
        navbar: {
          logo: { src: 'a.png', href: '/docs/secretword' },
          items: [{ label: 'Team', to: '/docs/secretword', items: [{ to: '/docs/team/open', label: 'x' }] }],
        },
      },
    },
  ],
  ['the label of its folder', {}],
])('a restricted page is not in %s', async (_name, config) => {
  const live =
    "import {useDocsVersion} from '@docusaurus/plugin-content-docs/client';\n\n{Object.keys(useDocsVersion().docs).length}\n\n<DocCardList />";
  const site = await build({
    'carrel.config.js': config,
    'docs/team/index.md': SECRET,
    'docs/team/open.md': page('pagination_next: team/index\ntags: [open]', live),
  });
  expect(site.sent('/docs/team/open', member('hr'))).toContain('secretword');
  for (const path of ['/docs/team/open', '/docs/tags', '/docs/tags/open'])
    expect(site.sent(path)).not.toContain('secretword');
  expect(site.view('/docs/team/open').screen.breadcrumbs[0]).toEqual({ label: 'team', href: undefined });
  expect(site.open('/docs/tags/secretword')).toEqual(site.open('/docs/tags/never'));
});

test('a category with nothing to read goes, links and all, and previous and next pass over it', async () => {
  const link = { type: 'link', label: 'Payroll', href: 'https://pay.example.com' };
  const site = await build({
    'sidebars.json': {
      main: [
        'a',
        { type: 'category', label: 'HR', link: { type: 'generated-index' }, items: ['b', link] },
        { Links: [{ ...link, label: 'Wiki' }] },
        'c',
      ],
    },
    'docs/a.md': page('access: public', '# A'),
    'docs/b.md': page('access: hr', '# B'),
    'docs/c.md': '# C',
  });
  const shown = (reader) => site.view('/docs/a', reader).screen;
  expect(
    [member('hr'), member(), VISITOR].map((reader) =>
      shown(reader)
        .sidebar.nodes.map(({ label }) => label)
        .join(),
    ),
  ).toEqual(['A,HR,Links,C', 'A,Links,C', 'A']);
  expect([member('hr'), member(), VISITOR].map((reader) => shown(reader).next?.href)).toEqual([
    '/docs/category/hr',
    '/docs/c',
    undefined,
  ]);
  expect(site.open('/docs/category/hr').status).toBe(403);
});

test('a redirect reveals no restricted URL', async () => {
  const redirects = [{ from: '/old', to: '/docs/secretword' }];
  const site = await build({
    'carrel.config.js': { plugins: [['client-redirects', { redirects }]] },
    'docs/a.md': SECRET,
  });
  expect(site.open('/old?a=1', member('hr'))).toEqual({ kind: 'redirect', to: '/docs/secretword?a=1' });
  expect(site.open('/old')).toEqual({ kind: 'refused', status: 404 });
  expect(site.open('/old', VISITOR)).toEqual({ kind: 'redirect', to: '/login?next=%2Fold' });
});

test.each([
  [{}, ['redirect', 'redirect', 403, 404]],
  [{ hideRestricted: true }, ['redirect', 'redirect', 404, 404]],
  [{ default: 'public' }, ['redirect', 404, 403, 404]],
])('with the settings %j, refusals follow the table', async (access, expected) => {
  const site = await build({ 'carrel.config.js': { access }, 'docs/a.md': page('access: hr') });
  const answers = [VISITOR, member()].flatMap((reader) =>
    ['/docs/a', '/docs/none'].map((path) => site.open(path, reader)),
  );
  expect(answers.map(({ kind, status }) => status ?? kind)).toEqual(expected);
});

test('with no home page, the root leads each reader to their first page', async () => {
  const site = await build({
    'docs/1-a.md': page('access: hr'),
    'docs/2-b.md': '# B',
    'docs/3-c.md': page('access: public'),
  });
  expect([member('hr'), member(), VISITOR].map((reader) => site.open('/', reader).to)).toEqual([
    '/docs/a',
    '/docs/b',
    '/docs/c',
  ]);
});

test('a folder can keep its pages out of the sidebar, and stays highlighted on them', async () => {
  const site = await build({
    'docs/api/_category_.yml': 'hideItems: true',
    'docs/api/index.md': '# API',
    'docs/api/get.md': '# Get',
    'docs/z.md': '# Z',
  });
  const { sidebar, previous, next, breadcrumbs } = site.view('/docs/api/get').screen;
  expect(sidebar.nodes).toEqual([
    { label: 'API', href: '/docs/api/', active: 'above' },
    { label: 'Z', href: '/docs/z' },
  ]);
  expect([previous, next, breadcrumbs.length, site.view('/docs/api').screen.next.href]).toEqual([
    undefined,
    undefined,
    2,
    '/docs/z',
  ]);
});

test("a large sidebar sends only its open branches, and the rest as the reader's own", async () => {
  const ids = Array.from({ length: 130 }, () => ({ type: 'ref', id: 'b' }));
  const site = await build({
    'sidebars.json': { main: { One: ['a'], Two: [...ids, 'c'] } },
    'docs/a.md': '# A',
    'docs/b.md': '# B',
    'docs/c.md': page('access: hr'),
  });
  expect(site.view('/docs/a').screen.sidebar.nodes.map(({ items }) => items?.length)).toEqual([1, undefined]);
  expect(
    [member(), member('hr')].map(
      (reader) => getSidebarBranch(site.readerContext(reader), new URLSearchParams('page=/docs/a&at=1')).length,
    ),
  ).toEqual([130, 131]);
  expect(() => getSidebarBranch(site.readerContext(), new URLSearchParams('page=/docs/c&at=1'))).toThrow(
    /no such page/,
  );
});

test('a private page is never indexed, and a page can set its own robots tag', async () => {
  const site = await build({
    'docs/a.md': page('access: public'),
    'docs/b.md': page('access: public\nrobots: all'),
    'docs/c.md': page('robots: index, follow'),
  });
  const tag = (name) =>
    site.view(`/docs/${name}`).head.tags.find(({ attributes }) => attributes.name === 'robots').attributes.content;
  expect(['a', 'b', 'c'].map(tag)).toEqual(['noai, noimageai', 'all', 'noindex, follow']);
});

test('a redirect to another script is encoded, and a page named like a file leaves the sitemap in place', async () => {
  const redirects = [{ from: '/old', to: '/docs/介绍#一' }];
  const site = await build({
    'carrel.config.js': { plugins: [['client-redirects', { redirects }]] },
    'docs/介绍.md': '# A',
    'docs/pom.xml.md': '# B',
  });
  expect(site.open('/old').to).toBe('/docs/%E4%BB%8B%E7%BB%8D#%E4%B8%80');
  expect([site.open('/docs/pom.xml').kind, site.open('/sitemap.xml').to]).toEqual([
    'view',
    '/api/files/at/sitemap.xml',
  ]);
});
