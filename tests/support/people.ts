import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, inject, vi } from 'vitest';
import { decide } from '@/lib/access/decide';
import { pagePath, pagePlace } from '@/lib/access/place';
import { COMMAND_LINE } from '@/lib/admin/actor';
import { addPeople } from '@/lib/admin/people/add-people';
import { type RequestContext, resolveRequestContext } from '@/lib/auth/request-context';
import { createSessionCookie } from '@/lib/auth/session-cookie';
import { createSession } from '@/lib/auth/sessions';
import { connectTo, db, disconnect } from '@/lib/db/client';
import { migrate } from '@/lib/db/migrate';
import type { Manifest } from '@/lib/model/manifest';
import { manifestPath } from '@/lib/store/open';
import { type MailServer, startMailServer } from './mail-server';
import { freshDatabase } from './postgres';

export const PAGES = { 'docs/intro.md': 'welcome', 'docs/hr/pay.md': 'pay bands', 'docs/hr/leave.md': 'leave' };

const EMPTY_ALL_TABLES = `DO $$ DECLARE name text; BEGIN
  FOR name IN SELECT tablename FROM pg_tables
    WHERE schemaname = 'public' AND tablename NOT IN ('AccessVersion', '_prisma_migrations')
  LOOP EXECUTE format('DELETE FROM %I', name); END LOOP;
END $$`;

let store: string;
let lastBuildTime = Date.UTC(2026, 0);

/** Serves a build with these pages, given as source path and text. */
export function deployPages(texts: Record<string, string>, more: Partial<Manifest> = {}): Manifest {
  const pages = Object.entries(texts).map(([source, text]) => {
    const [, version = 'current', path = source] = /^versioned_docs\/version-([^/]+)\/(.*)/.exec(source) ?? [];
    const numbered = pagePath(path === source ? source : `docs/${path}`);
    const place = pagePlace(numbered);
    return {
      source,
      place,
      path: numbered,
      url: `/${place.slice(0, -3)}`,
      title: text,
      fingerprint: text,
      blockRoles: [],
      doc: { version },
    };
  });
  const site = { title: 'Handbook', access: { default: 'members', hideRestricted: false, adminsMayPublish: false } };
  const manifest = {
    id: randomUUID(),
    builtAt: ++lastBuildTime,
    borrowed: {},
    site,
    pages,
    restrictions: [],
    files: {},
    localeSites: [],
    ...more,
  } as Manifest;
  writeFileSync(manifestPath(store, manifest.id), JSON.stringify(manifest));
  vi.stubEnv('CARREL_BUILD', manifest.id);
  return manifest;
}

/** Serves an earlier build again, with the time that it was built at. */
export function rollBackTo({ id }: Manifest): void {
  vi.stubEnv('CARREL_BUILD', id);
}

/** Gives each test of a file an empty database on real Postgres, a small site, and a stand-in for Resend. */
export function setUpAccessTests(): { mail: MailServer } {
  const context = {} as { mail: MailServer };
  beforeAll(async () => {
    store = mkdtempSync(join(tmpdir(), 'carrel-store-'));
    mkdirSync(join(store, 'builds'));
    const url = await freshDatabase(inject('postgresUrl'));
    await migrate(url, 'prisma/migrations');
    connectTo(url);
  });
  beforeEach(async () => {
    context.mail = await startMailServer();
    const env = { ...context.mail.env, AUTH_SECRET: 's'.repeat(32), CARREL_LOOPBACK: '1', CARREL_STORE: store };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    await db().$executeRawUnsafe(EMPTY_ALL_TABLES);
    deployPages(PAGES);
  });
  afterEach(async () => {
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    await context.mail.stop();
  });
  afterAll(async () => {
    await disconnect();
    rmSync(store, { recursive: true });
  });
  return context;
}

export function advanceClock(milliseconds: number): void {
  vi.setSystemTime(Date.now() + milliseconds);
}

export async function createSessionHeaders(
  email: string,
  how: { method?: 'sso'; groups?: string[] } = {},
): Promise<Headers> {
  const session = await createSession(db(), { email, method: 'code', ...how }, new Headers());
  return new Headers({ cookie: (await createSessionCookie(session)).split(';')[0] ?? '' });
}

/** Adds a person, and gives the headers of a session of theirs. */
export async function addSignedInPerson(
  email: string,
  as: { standing?: string; roles?: string[]; until?: string } = {},
): Promise<Headers> {
  await addPeople(COMMAND_LINE, { addresses: email, ...as });
  return createSessionHeaders(email);
}

export async function adminRequestContext(email = 'admin@example.com'): Promise<RequestContext> {
  return resolveRequestContext(await addSignedInPerson(email, { standing: 'admin' }));
}

export async function isAllowedToRead(headers: Headers, place: string): Promise<boolean> {
  const { policy, reader } = await resolveRequestContext(headers);
  return decide(policy, reader, { place }).allowed;
}

export function bearer(token = ''): Headers {
  return new Headers({ authorization: `Bearer ${token}` });
}
