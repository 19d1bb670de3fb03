import { expect, test } from 'vitest';
import { randomSecret } from '@/lib/auth/secrets';
import { assertWithin } from '@/lib/deploy/size-limit';
import { contentPolicy } from '@/lib/http/content-policy';
import { withNonce } from '@/lib/http/nonce';
import { logLine } from '@/lib/log';
import { carrelSchema } from '@/lib/site/config/carrel-schema';

const policyFor = (csp: object) => contentPolicy(carrelSchema.parse({ csp }).csp);

test('a site adds to a directive, replaces one, or only has it reported', () => {
  const { forPages, header } = policyFor({
    add: { 'object-src': ['https://a.example'] },
    replace: { 'img-src': ["'self'"] },
    reportOnly: true,
  });
  expect(forPages.split('; ')).toEqual(
    expect.arrayContaining(["object-src 'self' https://a.example", "img-src 'self'"]),
  );
  expect(header).toBe('content-security-policy-report-only');
});

test("the app's own scripts run under any script-src", () => {
  expect(policyFor({ replace: { 'script-src': ["'self'"] } }).forPages).toContain("script-src 'self' 'nonce-");
  expect(policyFor({ add: { 'script-src': ["'unsafe-inline'"] } }).forPages).not.toMatch(/nonce|strict-dynamic/);
});

test.each(['self', 'https://a.example; script-src *', 'a\nb'])('the source %j stops the build', (source) => {
  expect(() => policyFor({ add: { 'frame-src': [source] } })).toThrow();
});

test('only real script tags get the nonce', () => {
  const others = '<a title="<script>x</script>">&lt;script></a>';
  expect(withNonce(`${others}<script src="a"></script><script>"<script>"</script>`, 'N')).toBe(
    `${others}<script nonce="N" src="a"></script><script nonce="N">"<script>"</script>`,
  );
});

test.each([
  ['cannot reach postgresql://docs:%s@db/carrel', 'hunter2'],
  ['authorization: Bearer %s', 'abc.def'],
  ['cookie: carrel.session-token=%s; other=1', 'short'],
  ['GET /api/auth/callback/sso?code=%s&state=1', 'granted'],
  ['GET /api/share/%s failed', randomSecret()],
])('a log line hides the secret in "%s"', (text, secret) => {
  expect(JSON.parse(logLine('error', 'test', { reason: text.replace('%s', secret) })).reason).toBe(
    text.replace('%s', '[hidden]'),
  );
});

test('output that a host would refuse stops the build, and names the largest file', () => {
  const files = { '/film.mp4': { blob: 'b', size: 240e6, readers: 'site' as const } };
  expect(() => assertWithin(280e6, 250e6, 'A function', { files })).toThrow(
    /may hold 250.0 MB[\s\S]*240.0 MB +\/film.mp4/,
  );
});
