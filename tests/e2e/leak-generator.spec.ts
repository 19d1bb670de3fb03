import { expect, test } from '@playwright/test';
import { findLeaks } from '../leak-generator/find-leaks';
import { installDocusaurus } from '../support/docusaurus';

test.describe.configure({ mode: 'parallel' });

// An even seed makes a site that is public by default, where a slip reaches most readers. `npm run leaks` tries more.
test('a generated site gives each secret to its reader alone, before and after moves', async () => {
  expect(await findLeaks(2)).toEqual([]);
});

test('the same holds under the classic theme', async () => {
  expect(await findLeaks(4, { nodeModules: await installDocusaurus('newest'), theme: 'classic' })).toEqual([]);
});
