import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, page } from '../support/built';
import { writeFiles } from '../support/site';

test('one run reports every fault with its line and remedy, and leaves the last good build', async () => {
  const good = await build({ 'docs/a.md': '# A' });
  writeFiles(good.folder, {
    'docs/braces.md': page('title: B', 'Fine.\n\nSend {name} a note.'),
    'docs/image.md': '# I\n\n![x](./gone.png)',
    'docs/import.md': "# I\n\nimport X from './gone';",
    'docs/missing.md': '# M\n\n```mdx-code-block\nFine.\n```\n\n<Widget />',
    'docs/syntax.md': page('title: S', 'Fine.\n\n<div>\n'),
    'docs/table.md': '# T\n\n<DocTable colums={["title"]} />\n\n<DocTable from="nowhere" />\n\n<DocRef id="b" />',
    'sidebars.json': { main: ['a', 'tabel'] },
  });
  const { errors } = await good.again();
  expect(errors.sort()).toEqual(
    [
      /^docs\/braces.md:7: error: name is not defined\. In MDX, braces hold code/,
      /^docs\/image.md:3: error: The image "\.\/gone.png" does not exist\. Add/,
      /^docs\/import.md:3: error: The import "\.\/gone" cannot be resolved\. Correct/,
      /^docs\/missing.md:7: error: <Widget> is not defined\. Import it/,
      /^docs\/syntax.md:7: error: Expected a closing tag for `<div>`\. In MDX/,
      /^docs\/table.md:3: error: <DocTable> has no attribute "colums"\. It takes/,
      /^docs\/table.md:5: error: <DocTable> takes its rows from "nowhere"/,
      /^docs\/table.md:7: error: "b" is not the id of any doc/,
      /^sidebars.json:4: error: The sidebar names "tabel", which is not the id of any doc\. Did you mean "table"\?/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(readFileSync(join(good.store, 'current'), 'utf8')).toBe(good.manifest.id);
});

test('a page is compiled again only when it, an import, a file or a link target changes', async () => {
  const first = await build({
    'docs/a.md': "import P from './_p.md';\n\n<P />\n\n[b](./b.md) ![i](./i.svg)",
    'docs/_p.md': 'One',
    'docs/b.md': '# B',
    'docs/c.md': '# C',
    'docs/i.svg': '<svg/>',
  });
  const after = (files) => writeFiles(first.folder, files) && first.again();
  expect(await after({})).toMatchObject({ compiled: 0, manifest: { id: first.manifest.id } });

  const partial = await after({ 'docs/_p.md': 'Two' });
  expect([partial.compiled, partial.$('/docs/a')('p').first().text()]).toEqual([1, 'Two']);
  const moved = await after({ 'docs/b.md': page('slug: /moved') });
  expect([moved.compiled, moved.$('/docs/a')('a').attr('href')]).toEqual([2, '/docs/moved']);
  const redrawn = await after({ 'docs/i.svg': '<svg></svg>' });
  expect(redrawn.$('/docs/a')('img').attr('src')).not.toBe(first.$('/docs/a')('img').attr('src'));
  rmSync(join(first.folder, 'docs/i.svg'));
  expect((await after({})).errors).toHaveLength(1);
});

test('check reports broken links and anchors, clashing routes, and rules that mislead', async () => {
  const { errors, warnings } = await build(
    {
      'carrel.config.js': { docs: { routeBasePath: '/', lastVersion: 'current' } },
      'versions.json': ['1'],
      'docs/a.md':
        '# A\n\n[x](/gone)\n\n[y](./b.md#gone)\n\n[z](./hr/index.md)\n\n<Restricted roles="hr">[fine](./hr/index.md)</Restricted>',
      'docs/b.md': '# B',
      'docs/twin.md': page('slug: /b'),
      'docs/login.md': '# Login',
      'docs/hr/index.md': page('access: hr'),
      'docs/hr/pay.md': '# Pay',
      'versioned_docs/version-1/b.md': page('access: board'),
      'versioned_docs/version-1/orphan.md': '# Orphan',
    },
    { mode: 'check' },
  );
  expect(errors).toEqual([expect.stringMatching(/^docs\/a.md:3: error: The link to \/gone leads to no page/)]);
  for (const pattern of [
    /^docs\/a.md:5: .* has no anchor "#gone"/,
    /^docs\/a.md:\d: .*may not read docs\/hr\/index.md/,
    /^docs\/twin.md:1: .*also used by docs\/b.md/,
    /^docs\/login.md: .*routes: \{login/,
    /^docs\/hr\/index.md:1: .*covers that page alone/,
    /^versioned_docs\/version-1\/b.md:1: .*also narrows the current docs\/b.md/,
    /^versioned_docs\/version-1\/orphan.md:1: .*no current one/,
  ]) {
    expect(
      warnings.filter((warning) => pattern.test(warning)),
      String(pattern),
    ).toHaveLength(1);
  }
});
