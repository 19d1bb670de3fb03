export const DEFAULT_ROUTES = { login: '/login', account: '/account', admin: '/admin', search: '/search' };

export type AppRoute = keyof typeof DEFAULT_ROUTES;

/** What Next fixes at build time. It reaches browsers, so it never names a page. */
export interface Routing {
  /** The site's base URL without its last slash: `''` or `/handbook`. */
  basePath: string;
  routes: Record<AppRoute, string>;
  /** Addresses with these endings go straight to the route that serves files. */
  fileExtensions: string[];
  robotsHeader?: boolean;
  /** The names of the crawlers that are turned away. */
  crawlers?: string[];
}

let parsed: { from: string; routing: Routing } | undefined;

export function routing(): Routing {
  const from = process.env.NEXT_PUBLIC_CARREL_ROUTING;
  if (!from) return { basePath: '', routes: DEFAULT_ROUTES, fileExtensions: [] };
  if (parsed?.from !== from) parsed = { from, routing: JSON.parse(from) };
  return parsed.routing;
}

/** A path as browsers see it, such as `/handbook/api/health`. */
export function withBase(path: string): string {
  return routing().basePath + path;
}

/** A path as Next's `redirect()` and router want it: they add the base themselves. */
export function withoutBase(href: string): string {
  const { basePath } = routing();
  const rest = href.slice(basePath.length);
  if (!href.startsWith(basePath) || !/^($|[/?#])/.test(rest)) return href;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** The address of one of Carrel's own pages, wherever the site has moved it. */
export function appHref(route: AppRoute, rest = ''): string {
  return withBase(routing().routes[route] + rest);
}

export function loginHref(returnTo: string): string {
  return appHref('login', `?next=${encodeURIComponent(returnTo)}`);
}

export function hasFileExtension(path: string): boolean {
  const extension = /\.([a-z0-9]+)$/i.exec(path)?.[1];
  return extension !== undefined && routing().fileExtensions.includes(extension.toLowerCase());
}
