import { test } from '@playwright/test';
import { expectNoLeak } from './expect-no-leak';

test('no restricted word is in any HTML, RSC or redirect body, file, search hit or public script', () =>
  expectNoLeak());
