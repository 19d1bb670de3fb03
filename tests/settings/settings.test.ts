import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { parseEnvironment } from '@/lib/settings/environment';
import { prepareServing } from '@/lib/settings/prepare-serving';

const DEPLOYED = {
  AUTH_SECRET: 's'.repeat(32),
  AUTH_URL: 'https://docs.example.com',
  RESEND_API_KEY: 're_x',
  EMAIL_FROM: 'docs@example.com',
};
let home: string;

function setVariables(variables: Record<string, string>): void {
  const written = { AUTH_SECRET: '', CARREL_LOOPBACK: '', CARREL_ORIGIN: '' };
  for (const [name, value] of Object.entries({ ...written, ...variables })) vi.stubEnv(name, value);
}

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'carrel-'));
  setVariables({ CARREL_HOME: home });
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

test('every bad setting is named in one run', () => {
  const bad = {
    AUTH_URL: 'docs.example.com',
    AUTH_SECRET: 'short',
    ADMIN_EMAILS: 'a@example.com, nobody',
    RESEND_API_KEY: 're_x',
    JWT_PUBLIC_KEY: 'x',
  };
  const parse = () => parseEnvironment(bad);
  for (const problem of [
    'AUTH_URL is not a URL',
    'AUTH_SECRET is shorter',
    'ADMIN_EMAILS has "nobody"',
    'EMAIL_FROM is missing',
    'JWT_AUDIENCE is missing',
    'JWT_PUBLIC_KEY is not',
  ]) {
    expect(parse).toThrow(problem);
  }
});

test('lists ignore case, spaces and a leading @, and an empty variable is unset', () => {
  const settings = parseEnvironment({ ALLOWED_DOMAINS: ' @Example.com, example.org ', DATABASE_URL: '' });
  expect(settings.ALLOWED_DOMAINS).toEqual(['example.com', 'example.org']);
  expect(settings.DATABASE_URL).toBeUndefined();
});

test('a laptop needs no setting: it gets loopback and a private secret that lasts', () => {
  const first = prepareServing({ host: undefined, port: 4000 });
  expect(first).toMatchObject({ host: '127.0.0.1', origin: 'http://localhost:4000', deployed: false });
  setVariables({});
  expect(prepareServing({ host: undefined, port: 4000 }).env.AUTH_SECRET).toBe(first.env.AUTH_SECRET);
  expect(statSync(join(home, 'data/secret')).mode & 0o077).toBe(0);
});

test.each([
  ['AUTH_SECRET', 'AUTH_SECRET is missing'],
  ['AUTH_URL', 'AUTH_URL is missing'],
  ['RESEND_API_KEY', 'Nobody could sign in'],
])('a deployed server without %s neither starts nor serves', async (name, problem) => {
  setVariables({ ...DEPLOYED, [name]: '' });
  expect(() => prepareServing({ host: '0.0.0.0', port: 4000 })).toThrow(problem);
  await expect(resolveRequestContext(new Headers())).rejects.toThrow(problem);
  setVariables({ ...DEPLOYED, [name]: '', VERCEL: '1', CARREL_LOOPBACK: '1' });
  await expect(resolveRequestContext(new Headers())).rejects.toThrow(problem);
});

test('a deployed server with all that it needs takes its URL from the settings', () => {
  setVariables(DEPLOYED);
  expect(prepareServing({ host: '0.0.0.0', port: 4000 })).toMatchObject({ origin: DEPLOYED.AUTH_URL, deployed: true });
});
