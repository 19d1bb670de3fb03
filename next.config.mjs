import { realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import createMdx from '@next/mdx';

// `carrel build` sets these from the site's config. What they decide is fixed until the next build of the app.
const variables = /** @type {import('./lib/bootstrap/process-state').CarrelVariables} */ (process.env);
const written = variables.NEXT_PUBLIC_CARREL_ROUTING;
if (!written) throw new Error('Build with "npm run build" or "npx carrel build", which reads the site first.');

/** @type {import('./lib/model/app-routes').RoutingConfig} */
const { basePath, routes, fileExtensions } = JSON.parse(written);

const moved = Object.entries(routes).filter(([name, path]) => path !== `/${name}`);

/** Next finds its fixed routes before it applies `afterFiles`, but not those with a parameter. */
const OWN_DYNAMIC_ROUTES = '_next/|api/files/|api/scim/v2(?:/|$)|(?:api/admin|api/share|admin/people)/[^/]+/?$';

/**
 * The server in front of Next sets these headers, in `lib/http/routing-headers.ts`.
 * @param {string} key
 * @param {string} value
 */
const whenHeader = (key, value) => [{ type: /** @type {const} */ ('header'), key, value }];
const underClassic = whenHeader('x-carrel-theme', 'classic');

const IMAGE_OPTIMIZER = ['**/node_modules/sharp/**', '**/node_modules/@img/**'];

/** The nearest folder that holds both this source and its packages, which are elsewhere when Carrel is itself one. */
function sharedRoot() {
  let root = dirname(fileURLToPath(import.meta.url));
  const [project = root] = realpathSync(join(root, 'node_modules/next')).split(`${sep}node_modules${sep}`);
  while (relative(root, project).startsWith('..')) root = dirname(root);
  return root;
}

/** @type {import('next').NextConfig} */
const config = {
  basePath,
  distDir: variables.CARREL_DIST_DIR ?? '.next',
  pageExtensions: ['ts', 'tsx', 'mdx'],
  poweredByHeader: false,
  // A site's addresses end in a slash or do not, page by page, and each must answer as it is written.
  skipTrailingSlashRedirect: true,
  // The optimizer keeps what it fetched for one reader and gives it to the next.
  images: { unoptimized: true },
  // Types are checked by `npm run typecheck`. This file is one that Next may rewrite as it likes.
  typescript: { ignoreBuildErrors: true, tsconfigPath: 'app/tsconfig.json' },
  turbopack: { root: sharedRoot() },
  // Every build can then be packed for a host. `carrel start` runs it in place, where Next must not see this setting.
  output: variables.CARREL_BUILDING ? 'standalone' : undefined,
  outputFileTracingExcludes: { '*': IMAGE_OPTIMIZER },
  ...(variables.CARREL_WORKERS && {
    // These have code for Workers, which tracing for Node would pass over.
    serverExternalPackages: ['pg-cloudflare'],
    outputFileTracingIncludes: { '*': ['node_modules/pg-cloudflare/**'] },
    // The loader of Prisma's WebAssembly makes tracing take the whole project, and OpenNext would ship these: 55 MB.
    outputFileTracingExcludes: { '*': [...IMAGE_OPTIMIZER, '**/node_modules/**/*.wasm', '**/@vercel/og/**'] },
  }),
  experimental: {
    authInterrupts: true,
    // A new process answers its first request sooner if it loads only that route.
    preloadEntriesOnStart: false,
    // The app is seldom built twice, and writing these takes a third of the first build.
    turbopackFileSystemCacheForBuild: false,
    turbopackSourceMaps: false,
    turbopackInputSourceMaps: false,
  },

  async rewrites() {
    return {
      beforeFiles: [
        ...moved.map(([name]) => ({ source: `/${name}/:rest*`, destination: `/~/${name}/:rest*` })),
        ...moved.map(([name, path]) => ({ source: `${path}/:rest*`, destination: `/${name}/:rest*` })),
      ],
      afterFiles: [
        {
          source: `/:path((?!api/files/|api/auth/|api/scim/v2(?:/|$)|_next/).*\\.(?:${fileExtensions.join('|')}))`,
          has: whenHeader('x-carrel-route', 'file'),
          destination: '/api/files/by-ending/:path',
        },
        { source: '/', has: underClassic, destination: '/~classic' },
        { source: `/:path((?!${OWN_DYNAMIC_ROUTES}).+)`, has: underClassic, destination: '/~classic/:path' },
        // Next adds every captured value to the query, so all of them have the one name that the page leaves out.
        ...['/', `/:carrelPath((?!${OWN_DYNAMIC_ROUTES}).+)`].map((source) => ({
          source,
          has: whenHeader('x-carrel-path', '(?<carrelPath>.+)'),
          destination: '/~page?carrelPath=:carrelPath',
        })),
      ],
    };
  },
};

export default createMdx()(config);
