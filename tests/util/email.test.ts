import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEmail, parseMailbox } from '@/lib/util/email';

const SEEDED = { seed: 2026, numRuns: 2_000 };
const madeOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 9 });

test.each([
  'a@example.com,b@example.org',
  '"a@example.org"@example.com',
  'a@example.org@example.com',
  'a＠example.org@example.com',
  'a%example.org@example.com',
  '\u212aim@example.com',
  'a@example.com\nbcc: b@example.org',
  'a@example.com.',
  'a@localhost',
  `${'a'.repeat(65)}@example.com`,
])('%j is not an email', (typed) => {
  expect(parseEmail(typed)).toBeUndefined();
});

test('an email loses its case and spaces, and may come with a name', () => {
  expect(parseEmail(" O'Neil+Docs@Example.COM ")).toBe("o'neil+docs@example.com");
  expect(parseMailbox('"Payroll, EU" <Pay@example.com>')).toEqual({ name: 'Payroll, EU', email: 'pay@example.com' });
});

test('whatever is accepted is one plain email, and stays the same when parsed again', () => {
  const typed = madeOf('a', 'B', '@', 'x.com', '.', ',', '"', ' ', '<', '＠', '\n');
  fc.assert(
    fc.property(typed, (text) => {
      const address = parseEmail(text);
      return !address || (/^[a-z.]+@[a-z.]+$/.test(address) && parseEmail(address) === address);
    }),
    SEEDED,
  );
});
