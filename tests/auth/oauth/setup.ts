import { createHash } from 'node:crypto';
import { beforeAll, beforeEach, vi } from 'vitest';
import * as publicMcp from '@/app/api/mcp/public/route';
import * as mcp from '@/app/api/mcp/route';
import * as authorize from '@/app/api/oauth/authorize/route';
import * as metadata from '@/app/api/oauth/metadata/route';
import * as register from '@/app/api/oauth/register/route';
import * as revoke from '@/app/api/oauth/revoke/route';
import * as token from '@/app/api/oauth/token/route';
import { connectAssistant } from '@/lib/admin/assistants/connect-assistant';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { rewriteDiscoveryUrl } from '@/lib/http/oauth-paths';
import { DEFAULT_ROUTES, withoutBasePath } from '@/lib/model/app-routes';
import { build, page } from '../../support/built';
import { setUpAccessTests } from '../../support/people';

export const SITE = 'https://docs.example.com';
export const CALLBACK = 'https://assistant.example/callback';
const VERIFIER = 'v'.repeat(43);

const ROUTES = {
  '/api/mcp': mcp,
  '/api/mcp/public': publicMcp,
  '/api/oauth/authorize': authorize,
  '/api/oauth/metadata': metadata,
  '/api/oauth/register': register,
  '/api/oauth/revoke': revoke,
  '/api/oauth/token': token,
};

export function setUpOAuthTests(): void {
  let site: Awaited<ReturnType<typeof build>>;
  setUpAccessTests();
  beforeAll(async () => {
    site = await build({
      'docs/welcome.mdx': page('access: public', '# Welcome\n\nsamphire\n\n<Restricted roles="hr">quince</Restricted>'),
      'docs/lunch.md': '# Lunch\n\nrhubarb',
      'docs/pay.md': page('access: hr', '# Pay\n\nmarmalade'),
    });
  });
  beforeEach(() => {
    const env = { AUTH_URL: SITE, CARREL_STORE: site.store, CARREL_BUILD: site.manifest?.id };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  });
}

export function stubRouting(routing: object): void {
  const defaults = { basePath: '', routes: DEFAULT_ROUTES, fileExtensions: [] };
  vi.stubEnv('NEXT_PUBLIC_CARREL_ROUTING', JSON.stringify({ ...defaults, ...routing }));
}

/** A `fetch` that calls the app's route handlers in this process. */
export async function send(to: string | URL, init: RequestInit = {}): Promise<Response> {
  const asked = new URL(to, SITE);
  const url = new URL(rewriteDiscoveryUrl(asked.pathname) ?? asked, asked);
  const handle = ROUTES[withoutBasePath(url.pathname)]?.[init.method ?? 'GET'];
  return handle ? handle(new Request(url, init)) : new Response(null, { status: 404 });
}

async function outcome(pending: Promise<Response>) {
  const response = await pending;
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}

export const postForm = (path: string, fields: Record<string, string> | string[][], headers = {}) =>
  outcome(send(path, { method: 'POST', body: new URLSearchParams(fields), headers }));

export function registerClient(fields: object = {}, headers = {}) {
  const defaults = { client_name: 'Helper', redirect_uris: [CALLBACK], token_endpoint_auth_method: 'none' };
  const body = JSON.stringify({ ...defaults, ...fields });
  return outcome(send('/api/oauth/register', { method: 'POST', body, headers }));
}

export function authorizationQuery(client_id: string, changes: Record<string, string> = {}): string {
  const code_challenge = createHash('sha256').update(VERIFIER).digest('base64url');
  const fields = { response_type: 'code', client_id, code_challenge, code_challenge_method: 'S256' };
  return new URLSearchParams({ ...fields, redirect_uri: CALLBACK, ...changes }).toString();
}

/** Presses Allow, and gives the URL that the browser goes to. */
export async function allow(session: Headers, query: string): Promise<URL> {
  const context = await resolveRequestContext(session);
  return new URL((await connectAssistant(context, { query, email: context.email })).goTo ?? '');
}

/** Registers a client and has a person allow it. Its code is not redeemed yet. */
export async function consentedClient(session: Headers, registration: object = {}) {
  const { client_id, client_secret = '' } = await registerClient(registration);
  const code = (await allow(session, authorizationQuery(client_id))).searchParams.get('code') ?? '';
  const post = (path: string, fields: object, headers = {}) =>
    postForm(`/api/oauth/${path}`, { client_id, client_secret, ...fields }, headers);
  return {
    ...{ client_id, client_secret, code },
    exchange: (changes = {}, headers = {}) =>
      post('token', { grant_type: 'authorization_code', code, code_verifier: VERIFIER, ...changes }, headers),
    refresh: (refresh_token: string, changes = {}) =>
      post('token', { grant_type: 'refresh_token', refresh_token, ...changes }),
    revoke: (value: string, changes = {}) => post('revoke', { token: value, ...changes }),
  };
}

export async function connectedClient(session: Headers, registration: object = {}) {
  const client = await consentedClient(session, registration);
  const { access_token: access, refresh_token: refreshToken } = await client.exchange();
  return { ...client, access, refreshToken };
}

export function callTool(name: string, input: object, headers: Record<string, string>, path = '/api/mcp') {
  return send(path, {
    method: 'POST',
    headers: { accept: 'application/json, text/event-stream', 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: input } }),
  });
}

/** A page's text as this token gets it, or the status of the refusal. */
export async function read(accessToken: string, url = '/docs/lunch'): Promise<string | number> {
  const response = await callTool('read', { url }, { authorization: `Bearer ${accessToken}` });
  return response.ok ? (await response.json()).result.content[0].text : response.status;
}
