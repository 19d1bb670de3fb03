import { openStore } from '../../../lib/store/open';
import type { Caller } from './decisions';
import type { World } from './world';

/** One request that shows a decision at work. */
export interface Probe {
  path: string;
  headers?: Record<string, string>;
  data?: object;
  /** For those who are admitted; 200 if it is missing. */
  status?: number;
  /** In the body or the `Location` for those who are admitted, and for nobody else. */
  shows: RegExp;
  /** Where a refusal is not the usual 307, 401 or 403. */
  refused?: Partial<Record<Caller, number>>;
}

/** What nobody who lacks the role `hr` is sent. */
export const RESTRICTED = /marmalade|Pay bands|Harvest/;

const FILTERED = { member: 200, link: 200 };
const HIDDEN = { member: 404 };
const NO_SESSION = { member: 401, viewer: 401, admin: 401 };
const MISSING = { stranger: 404, link: 404, member: 404, token: 404, viewer: 404, admin: 404 };
const PAY = '/docs/hr/pay';

export async function probesFor(world: World): Promise<Record<string, Probe>> {
  await world.asAdmin('setRule', { place: 'static/vault', kind: 'roles', roles: 'hr' });
  const [{ id }] = await world.sql<{ id: string }>(`SELECT id FROM "Person" WHERE email = 'admin@example.com'`);
  const files = Object.entries(openStore(world.store).manifest.files);
  const [picture = ''] = files.find(([path]) => path.endsWith('/bands.svg')) ?? [];
  const [themeCode = ''] = files.find(([path, { readers }]) => readers === 'site' && /\.m?js$/.test(path)) ?? [];
  const [script = ''] = /\/_next\/static\/[^"]+\.js/.exec(await (await fetch(`${world.url}/login`)).text()) ?? [];
  const adminPage = (path: string, query = '') => ({ [`GET ${path}`]: { path: path + query, shows: /admin-side/ } });
  const feed = (name: string) => ({ [name]: { path: `/blog/${name}`, shows: /marmalade/, refused: HIDDEN } });
  const scim = (method: string) => ({
    [`${method} /api/scim/v2/[[...path]]`]: {
      path: `/api/scim/v2/Users/${id}`,
      shows: /admin@example.com/,
      refused: { ...NO_SESSION, token: 401 },
    },
  });
  const mcp = { path: '/api/mcp', headers: { accept: 'application/json, text/event-stream' }, refused: NO_SESSION };
  const preflight = (path: string) => ({ [`OPTIONS ${path}`]: { path, status: 204, shows: /^$/ } });
  const discovery = (path: string, shows: RegExp) => ({ [`GET ${path}`]: { path, shows, refused: MISSING } });
  const read = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'read', arguments: { url: PAY } } };

  return {
    'GET /[[...path]]': { path: PAY, shows: /marmalade/ },
    'GET /search': { path: '/search?q=marmalad', shows: /Pay bands/, refused: FILTERED },
    'GET /api/search': { path: '/api/search?q=marmalad', shows: /Pay bands/, refused: FILTERED },
    'GET /api/docs': { path: '/api/docs', shows: /Pay bands/, refused: FILTERED },
    'GET /api/sidebar': { path: `/api/sidebar?page=${PAY}&at=3`, shows: /Pay bands/, refused: HIDDEN },
    'GET /api/table': { path: '/api/table?page=/docs/hr/overview&table=1', shows: /Pay bands/, refused: HIDDEN },
    'GET /api/files/[...path]': { path: '/api/files/at/vault/recipe.txt', shows: /marmalade/ },
    'POST /api/mcp': { ...mcp, data: read, shows: /marmalade/ },
    'GET /api/mcp': { ...mcp, status: 405, shows: /^$/ },
    'POST /api/mcp/public': { ...mcp, path: '/api/mcp/public', data: read, shows: /no such page/ },
    'GET /api/mcp/public': { path: '/api/mcp/public', status: 405, shows: /^$/ },
    ...discovery('/.well-known/oauth-protected-resource/api/mcp', /authorization_servers/),
    ...discovery('/.well-known/oauth-authorization-server', /token_endpoint/),
    ...discovery('/.well-known/openid-configuration', /token_endpoint/),
    'GET /api/oauth/metadata': { path: '/api/oauth/metadata?name=oauth-authorization-server', shows: /token_endpoint/ },
    'GET /api/oauth/authorize': { path: '/api/oauth/authorize?client_id=made-up', status: 400, shows: /not know/ },
    'POST /api/oauth/register': { path: '/api/oauth/register', data: {}, status: 400, shows: /invalid_redirect_uri/ },
    'POST /api/oauth/token': { path: '/api/oauth/token', data: {}, status: 400, shows: /invalid_request/ },
    'POST /api/oauth/revoke': { path: '/api/oauth/revoke', data: {}, status: 401, shows: /invalid_client/ },
    ...preflight('/api/mcp'),
    ...preflight('/api/oauth/metadata'),
    ...preflight('/api/oauth/register'),
    ...preflight('/api/oauth/token'),
    ...preflight('/api/oauth/revoke'),
    'GET /account/connect': { path: '/account/connect?client_id=made-up', shows: /does not know the assistant/ },

    'GET /login': { path: '/login?problem=dead-link', shows: /no longer in use/ },
    'GET /login/help': { path: '/login/help', shows: /<h1/ },
    'GET /login/setup': { path: '/login/setup?token=made-up', shows: /no longer works/ },
    'POST /api/auth/send-otp': { path: '/api/auth/send-otp', data: {}, status: 400, shows: /bad-address/ },
    'POST /api/auth/verify-otp': {
      path: '/api/auth/verify-otp',
      data: { email: 'admin@example.com', otp: '000000' },
      status: 401,
      shows: /dead-code/,
    },
    'POST /api/auth/setup': {
      path: '/api/auth/setup',
      data: { email: 'nosy@example.com', token: 'made-up' },
      status: 303,
      shows: /dead-link/,
    },
    'POST /api/auth/logout': { path: '/api/auth/logout', data: {}, shows: /"success":true/ },
    'GET /api/auth/sso': { path: '/api/auth/sso', status: 303, shows: /client_id=carrel/ },
    'GET /api/auth/callback/sso': { path: '/api/auth/callback/sso?code=made-up', status: 303, shows: /sso-failed/ },
    'GET /api/auth/verify': {
      path: '/api/auth/verify',
      headers: { 'x-original-uri': PAY },
      shows: /admin@example.com/,
    },
    'GET /api/share/[secret]': { path: '/api/share/made-up', status: 303, shows: /dead-link/ },
    ...Object.assign({}, ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map(scim)),
    'GET /api/health': { path: '/api/health', shows: /^\{"status":"ok"\}$/ },
    'GET /account': { path: '/account', shows: /They decide which restricted pages/ },

    ...adminPage('/admin'),
    ...adminPage('/admin/place', '?p=docs/hr/pay.md'),
    ...adminPage('/admin/moves'),
    ...adminPage('/admin/managers'),
    ...adminPage('/admin/links'),
    ...adminPage('/admin/requests'),
    ...adminPage('/admin/people'),
    'GET /admin/people/[id]': { path: `/admin/people/${id}`, shows: /admin-side/ },
    ...adminPage('/admin/roles'),
    ...adminPage('/admin/role', '?name=hr'),
    ...adminPage('/admin/sign-in'),
    ...adminPage('/admin/audit'),
    ...adminPage('/admin/metadata'),
    ...adminPage('/admin/metadata/values', '?p=docs/hr/pay.md'),
    'GET /api/admin/place': { path: '/api/admin/place?p=docs/hr/pay.md', shows: /Pay bands/ },
    'GET /api/admin/people-export': { path: '/api/admin/people-export', shows: /admin@example.com/ },
    'GET /api/admin/audit-export': { path: '/api/admin/audit-export', shows: /admin@example.com/ },
    'GET /~classic/[[...path]]': {
      path: `/~classic${PAY}`,
      shows: /marmalade/,
      refused: { ...MISSING, stranger: 307, link: 307 },
    },
    'GET /api/build': { path: '/api/build', shows: /^data:/, refused: MISSING },
    'GET /_next/image': { path: '/_next/image?url=/icon.svg&w=64&q=75', shows: /id="icon"/, refused: MISSING },

    'used files': { path: picture, shows: /orange/ },
    'static files': { path: '/vault/recipe.txt', shows: /marmalade/ },
    'theme code': { path: themeCode, shows: /export/ },
    'open files': { path: '/icon.svg', shows: /id="icon"/ },
    '/_next/static': { path: script, shows: /TURBOPACK/ },
    'PAGE.md': { path: `${PAY}.md`, shows: /marmalade/ },
    'llms.txt': { path: '/llms.txt', shows: /Pay bands/, refused: FILTERED },
    'llms-full.txt': { path: '/llms-full.txt', shows: /marmalade/, refused: FILTERED },
    ...feed('rss.xml'),
    ...feed('atom.xml'),
    ...feed('feed.json'),
    'robots.txt': { path: '/robots.txt', shows: /User-agent/i },
    'sitemap.xml': { path: '/sitemap.xml', shows: /<urlset/ },
  };
}
