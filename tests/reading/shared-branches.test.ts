import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '@/lib/access/decide';
import { chainTo } from '@/lib/access/place';
import { neighbours } from '@/lib/reading/neighbours';
import { readingFor } from '@/lib/reading/reading';
import { sidebarFor, trailIn } from '@/lib/reading/sidebar';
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

const place = fc.constantFrom(...new Set(pages.flatMap(({ place }) => chainTo(place))));
const role = fc.constantFrom('hr', 'legal', 'board', 'sales');
const id = fc.constantFrom('1', '2');
const rule = fc.oneof(
  fc.record({ kind: fc.constantFrom('public', 'members') }),
  fc.record({ kind: fc.constant('roles'), roles: fc.uniqueArray(role, { maxLength: 2 }) }),
);
const holder = fc.oneof(
  fc.record({ kind: fc.constant('role'), role }),
  fc.record({ kind: fc.constantFrom('person', 'link'), id }),
);
const parts = fc.record({
  databaseRules: fc.array(fc.record({ place, rule }), { maxLength: 6 }),
  grants: fc.array(fc.record({ place, holder }), { maxLength: 4 }),
});
const reader = fc.record({
  standing: fc.constantFrom('visitor', 'guest', 'member', 'member', 'admin'),
  roles: fc.uniqueArray(role),
  personId: fc.option(id, { nil: undefined }),
  shareLinkIds: fc.uniqueArray(id, { maxLength: 1 }),
});

const hrefsIn = (items) => items.flatMap((item) => (item.items ? hrefsIn(item.items) : item.href));
const scopeIn = ({ index }) => [...index.scopes.values()][0];
const sidebarIn = (reading) => sidebarFor(reading, scopeIn(reading), 'defaultSidebar');
const inOrder = hrefsIn(sidebarIn(site.reading()));

test('whoever came before, each reader’s sidebar, trail and steps have exactly what the rule gives them', () => {
  expect(inOrder).toHaveLength(paths.length);
  fc.assert(
    fc.property(parts, fc.array(reader, { minLength: 12, maxLength: 12 }), (parts, readers) => {
      const { visit, store } = site.reading(member(), parts);
      for (const reader of readers) {
        const reading = readingFor({ ...visit, reader }, store);
        const allowed = pages.filter((one) => decide(visit.policy, reader, one).allowed);
        const expected = inOrder.filter((href) => allowed.some(({ url }) => url === href));
        expect(pages.filter(reading.canRead)).toEqual(allowed);
        expect(hrefsIn(sidebarIn(reading))).toEqual(expected);
        const found = expected.map((href) => {
          const { previous, next } = neighbours(reading, scopeIn(reading), 'defaultSidebar', href);
          return [previous?.href, trailIn(sidebarIn(reading), href).at(-1)?.href, next?.href];
        });
        expect(found).toEqual(expected.map((href, at) => [expected[at - 1], href, expected[at + 1]]));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('readers share a branch only where its rules treat them alike', () => {
  const databaseRules = [{ place: 'docs/a/c', rule: { kind: 'roles', roles: ['hr'] } }];
  const { visit, store } = site.reading(member(), { databaseRules });
  const [ofHr, ofSales] = ['hr', 'sales'].map((name) =>
    sidebarIn(readingFor({ ...visit, reader: member(name) }, store)),
  );
  expect(ofHr[0].items.length).toBe(ofSales[0].items.length + 1);
  expect(ofHr[1]).toBe(ofSales[1]);
});

test.each([
  ['a link to a page', { type: 'link', label: 'Pay', href: '/docs/pay' }],
  ['a link to a list', { type: 'link', label: 'Pay', href: '/docs/tags/money' }],
  ['markup with a link', { type: 'html', value: '<a href="/docs/pay">Pay</a>' }],
])('%s elsewhere follows the rules of where it leads', async (_, item) => {
  const { reading } = await build({
    'sidebars.js': { defaultSidebar: [{ type: 'category', label: 'All', items: ['open', item] }] },
    'docusaurus.config.js': { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]] },
    'docs/open.md': '# Open',
    'docs/pay.md': page('access: hr\ntags: [money]'),
  });
  const { visit, store } = reading();
  const counts = [member('hr'), member(), member('hr', 'sales')].map(
    (reader) => sidebarIn(readingFor({ ...visit, reader }, store))[0].items.length,
  );
  expect(counts).toEqual([2, 1, 2]);
});
