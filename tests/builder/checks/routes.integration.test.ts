import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../support/built';
import { ROOT } from '../../support/site';

test("a page at any URL of the app's own API is pointed out, and no other", async () => {
  const own = readdirSync(join(ROOT, 'app/api')).toSorted();
  const site = await build(Object.fromEntries([...own, 'shared'].map((name) => [`src/pages/api/${name}/a.md`, '# A'])));
  const hidden = site.warnings.map((line) => /API may hide the page at \/api\/(\w+)/.exec(line)?.[1]);
  expect(own).toContain('files');
  expect(hidden.toSorted()).toEqual(own);
});
