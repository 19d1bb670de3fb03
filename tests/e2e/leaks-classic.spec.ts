import { test } from '@playwright/test';
import { makeClassicSite } from '../support/docusaurus';
import { fixture } from '../support/site';
import { expectNoLeak } from './expect-no-leak';

test('no restricted word leaks under the classic theme', async () =>
  expectNoLeak({ site: await makeClassicSite({}, { from: fixture('leaks') }), theme: 'classic' }));
