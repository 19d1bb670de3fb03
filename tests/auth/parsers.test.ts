import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { parseAddress, parseMailbox } from '@/lib/auth/address';
import { clientAddress } from '@/lib/auth/client-address';
import { returnPath } from '@/lib/auth/return-path';
import { isFromThisSite } from '@/lib/http/endpoint';

const SEEDED = { seed: 2026, numRuns: 2_000 };
const madeOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 9 });

afterEach(() => vi.unstubAllEnvs());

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
])('%j is no address', (typed) => {
  expect(parseAddress(typed)).toBeUndefined();
});

test('an address loses its case and spaces, and may come with a name', () => {
  expect(parseAddress(" O'Neil+Docs@Example.COM ")).toBe("o'neil+docs@example.com");
  expect(parseMailbox('"Payroll, EU" <Pay@example.com>')).toEqual({ name: 'Payroll, EU', email: 'pay@example.com' });
});

test('whatever is accepted is one plain address, and stays the same when parsed again', () => {
  const typed = madeOf('a', 'B', '@', 'x.com', '.', ',', '"', ' ', '<', '＠', '\n');
  fc.assert(
    fc.property(typed, (text) => {
      const address = parseAddress(text);
      return !address || (/^[a-z.]+@[a-z.]+$/.test(address) && parseAddress(address) === address);
    }),
    SEEDED,
  );
});

test('a return address never leaves the site', () => {
  expect(returnPath('/docs/a b?x=1&_rsc=2#top')).toBe('/docs/a%20b?x=1#top');
  const asked = madeOf('/', '\\', '.', '..', '\t', '\n', '@', ':', 'example.org', 'https:', '%2f', '?');
  fc.assert(
    fc.property(asked, (text) => new URL(returnPath(text), 'https://docs.example.com').host === 'docs.example.com'),
    SEEDED,
  );
});

test('a client is known only by a header that the server or a named proxy wrote', () => {
  const headers = new Headers({ 'x-carrel-peer': '::ffff:10.0.0.1', 'x-forwarded-for': '192.0.2.1, 2001:db8::7' });
  expect(clientAddress(headers)).toBe('unknown');
  vi.stubEnv('CARREL_LOOPBACK', '0');
  expect(clientAddress(headers)).toBe('10.0.0.1');
  vi.stubEnv('TRUSTED_PROXY_HEADER', 'X-Forwarded-For');
  expect(clientAddress(headers)).toBe('2001:db8:0:0::/64');
});

test.each([
  [{}, true],
  [{ origin: 'http://127.0.0.1:3000' }, true],
  [{ origin: 'https://docs.example.com' }, true],
  [{ origin: 'http://127.0.0.1:4000' }, false],
  [{ origin: 'null' }, false],
  [{ 'sec-fetch-site': 'same-site' }, false],
])('a write with %j is taken: %s', (headers, taken) => {
  expect(isFromThisSite(new Headers({ host: '127.0.0.1:3000', ...headers }), 'https://docs.example.com')).toBe(taken);
});
