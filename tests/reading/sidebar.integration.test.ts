import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '@/lib/access/decide';
import { placeChain } from '@/lib/access/place';
import { paginationFor } from '@/lib/reading/pagination';
import { createReaderContext } from '@/lib/reading/reader-context';
import { findSidebarTrail, sidebarFor } from '@/lib/reading/sidebar';
import { build, member, page } from '../support/built';

const paths = ['a', 'b'].flatMap((top) => [
  `${top}/last`,
  ...['c', 'd', 'e'].flatMap((inner) => ['one', 'two', 'zed'].map((name) => `${top}/${inner}/${name}`)),
]);
const site = await build({
  ...Object.fromEntries(paths.map((path) => [`docs/${path}.md`, `# ${path}`])),
  'docs/b/e/two.md': page('access: public'),
});
const { pages } = site.manifest;

const place = fc.constantFrom(...new Set(pages.flatMap(({ place }) => placeChain(place))));
const role = fc.constantFrom('hr', 'legal', 'board', 'sales');
const id = fc.constantFrom('1', '2');
const rule = fc.oneof(
  fc.record({ kind: fc.constantFrom('public', 'members') }),
  fc.record({ kind: fc.constant('roles'), roles: fc.uniqueArray(role, { maxLength: 2 }) }),
);
const grantee = fc.oneof(
  fc.record({ kind: fc.constant('role'), role }),
  fc.record({ kind: fc.constantFrom('person', 'link'), id }),
);
const parts = fc.record({
  databaseRules: fc.array(fc.record({ place, rule }), { maxLength: 6 }),
  grants: fc.array(fc.record({ place, grantee }), { maxLength: 4 }),
});
const reader = fc.record({
  accountType: fc.constantFrom('visitor', 'guest', 'member', 'member', 'admin'),
  roles: fc.uniqueArray(role),
  personId: fc.option(id, { nil: undefined }),
  shareLinkIds: fc.uniqueArray(id, { maxLength: 1 }),
});

const hrefsIn = (items) => items.flatMap((item) => (item.items ? hrefsIn(item.items) : item.href));
const scopeIn = ({ index }) => [...index.scopes.values()][0];
const sidebarIn = (context) => sidebarFor(context, scopeIn(context), 'defaultSidebar');
const inOrder = hrefsIn(sidebarIn(site.readerContext()));

test('whoever came before, each reader’s sidebar, trail and steps have exactly what the rule gives them', () => {
  expect(inOrder).toHaveLength(paths.length);
  fc.assert(
    fc.property(parts, fc.array(reader, { minLength: 12, maxLength: 12 }), (parts, readers) => {
      const { requestContext, store } = site.readerContext(member(), parts);
      for (const reader of readers) {
        const context = createReaderContext({ ...requestContext, reader }, store);
        const allowed = pages.filter((one) => decide(requestContext.policy, reader, one).allowed);
        const expected = inOrder.filter((href) => allowed.some(({ url }) => url === href));
        expect(pages.filter(context.canRead)).toEqual(allowed);
        expect(hrefsIn(sidebarIn(context))).toEqual(expected);
        const found = expected.map((href) => {
          const { previous, next } = paginationFor(context, scopeIn(context), 'defaultSidebar', href);
          return [previous?.href, findSidebarTrail(sidebarIn(context), href).at(-1)?.href, next?.href];
        });
        expect(found).toEqual(expected.map((href, at) => [expected[at - 1], href, expected[at + 1]]));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['a link to a page', { type: 'link', label: 'Pay', href: '/docs/pay' }],
  ['a link to a list', { type: 'link', label: 'Pay', href: '/docs/tags/money' }],
  ['markup with a link', { type: 'html', value: '<a href="/docs/pay">Pay</a>' }],
])('%s elsewhere follows the rules of where it leads', async (_, item) => {
  const { readerContext } = await build({
    'sidebars.js': { defaultSidebar: [{ type: 'category', label: 'All', items: ['open', item] }] },
    'docusaurus.config.js': { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]] },
    'docs/open.md': '# Open',
    'docs/pay.md': page('access: hr\ntags: [money]'),
  });
  const { requestContext, store } = readerContext();
  const counts = [member('hr'), member(), member('hr', 'sales')].map(
    (reader) => sidebarIn(createReaderContext({ ...requestContext, reader }, store))[0].items.length,
  );
  expect(counts).toEqual([2, 1, 2]);
});
