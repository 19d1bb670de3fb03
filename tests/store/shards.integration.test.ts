import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createPolicy } from '@/lib/access/policy';
import { getPlaceNames } from '@/lib/model/place-lookup';
import { coverNamesakes } from '@/lib/model/place-names';
import { locateOpening } from '@/lib/policy/openings/source';
import { createReaderContext } from '@/lib/reading/reader-context';
import { resolvePage } from '@/lib/reading/resolve-page';
import { blobPath, manifestPath, openStore } from '@/lib/store/open';
import { joinManifest } from '@/lib/store/shards';
import { build } from '../support/built';

const paths = Array.from({ length: 800 }, (_, at) => `docs/part-${Math.floor(at / 200)}/page-${1000 + at}`);
const site = await build(Object.fromEntries(paths.map((path) => [`${path}.md`, `# ${path}`])));
const { id, table } = site.manifest;

function viewOf(manifest, restrictions = []) {
  const policy = createPolicy({ siteDefault: 'members', fileRestrictions: restrictions });
  const requestContext = { ...site.readerContext().requestContext, policy };
  const context = createReaderContext(requestContext, { folder: site.store, manifest });
  return resolvePage(context, `/${paths[0]}`, new URLSearchParams()).view;
}

test('rules, a grant and a page are worked out from the shards near them', () => {
  const read = new Set();
  const manifest = joinManifest(JSON.parse(readFileSync(manifestPath(site.store, id), 'utf8')), (hash) => {
    read.add(hash);
    return readFileSync(blobPath(site.store, hash), 'utf8');
  });
  const rule = { kind: 'roles', roles: ['hr'] };
  const ruled = paths.filter((_, at) => at % 10 === 5).map((path) => ({ place: `${path}.md`, rule }));
  const restrictions = coverNamesakes(getPlaceNames(manifest), ruled);
  expect(locateOpening(manifest, { place: `${paths[1]}.md`, source: null })?.title).toBe(paths[1]);
  expect(viewOf(manifest, restrictions).screen.sidebar.nodes[0].items).toHaveLength(180);
  expect(read.size).toBeLessThan(table.blobs.length / 2);
  expect(manifest.pages.map(({ title }) => title)).toEqual(paths);
});

test('a build that is all in one file, as earlier releases wrote it, is served alike', () => {
  writeFileSync(manifestPath(site.store, 'whole'), JSON.stringify(site.manifest));
  const { manifest } = openStore(site.store, 'whole');
  expect(manifest.table).toBeUndefined();
  expect(viewOf(manifest)).toEqual(viewOf(site.manifest));
});
