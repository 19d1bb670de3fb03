import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeReturnPath } from '@/lib/auth/return-path';

const SEEDED = { seed: 2026, numRuns: 2_000 };
const madeOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 9 });

test('a query is kept as it was written, and a long path loses its anchor and query before its page', () => {
  const long = 'x'.repeat(2_000);
  expect(safeReturnPath('/docs/a?flag&q=a%20b,c#top')).toBe('/docs/a?flag&q=a%20b,c#top');
  expect(safeReturnPath(`/docs/a?x=1#${long}`)).toBe('/docs/a?x=1');
  expect(safeReturnPath(`/docs/a?x=${'é'.repeat(400)}#top`)).toBe('/docs/a');
  expect(safeReturnPath(`/${long}`)).toBe('/');
});

test('a return URL never leaves the site', () => {
  expect(safeReturnPath('/docs/a b?x=1&_rsc=2#top')).toBe('/docs/a%20b?x=1#top');
  const asked = madeOf('/', '\\', '.', '..', '\t', '\n', '@', ':', 'example.org', 'https:', '%2f', '?');
  fc.assert(
    fc.property(asked, (text) => new URL(safeReturnPath(text), 'https://docs.example.com').host === 'docs.example.com'),
    SEEDED,
  );
});
