import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bareName, pagePlace } from '@/lib/access/place';
import { getPlaceIndex } from '@/lib/model/place-index';
import { getPlaceLookup, getPlaceNames } from '@/lib/model/place-lookup';
import { indexPlaceNames } from '@/lib/model/place-names';

const segment = fc.constantFrom('a', 'a-b', 'a.b', 'a0', '1-a', '2-a', 'é');
const path = fc.array(segment, { minLength: 1, maxLength: 3 }).map((segments) => segments.join('/'));
const page = fc
  .record({ path, keepsNumbers: fc.boolean(), version: fc.constantFrom('current', '1.0'), title: fc.string() })
  .map(({ path, keepsNumbers, version, title }) => ({
    place: keepsNumbers ? `docs/${path}.md` : pagePlace(`docs/${path}`),
    path: `docs/${path}.md`,
    url: `/${version}/${path}`,
    doc: { version },
    tags: [],
    title,
  }));
const manifests = fc.record({ pages: fc.array(page), names: fc.array(path) }).map(({ pages, names }) => ({
  site: { title: 'Site' },
  pages,
  files: Object.fromEntries(names.map((name) => [`/${name}`, { place: `static/${name}.png`, readers: 'place' }])),
  localeSites: [{ globalData: [{ place: 'plugin/list', name: 'list', routes: [] }] }],
}));

test('looking up one place or name gives what the index of the whole site has', () => {
  fc.assert(
    fc.property(manifests, path, (manifest, other) => {
      const index = getPlaceIndex(manifest);
      const names = indexPlaceNames([...manifest.pages, ...index.values()]);
      for (const place of [...index.keys(), `docs/${other}`, `docs/${other}.md`]) {
        expect(getPlaceLookup(manifest).has(place)).toBe(index.has(place));
        expect(getPlaceLookup(manifest).get(place)).toEqual(index.get(place));
        expect(getPlaceNames(manifest).get(bareName(place))).toEqual(names.get(bareName(place)));
      }
    }),
  );
});
