import { withBase } from '../routing/app-routes';

const HERE = 'http://site.invalid';

/** A path on this site to go back to. Anything that a browser could read as another site becomes the home page. */
export function returnPath(asked: unknown): string {
  const home = withBase('/');
  if (typeof asked !== 'string' || !asked.startsWith('/') || asked.length > 2_000) return home;
  const url = URL.canParse(asked, HERE) ? new URL(asked, HERE) : undefined;
  if (url?.origin !== HERE || url.pathname.startsWith('//')) return home;
  url.searchParams.delete('_rsc');
  return url.pathname + url.search + url.hash;
}
