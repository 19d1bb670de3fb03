import { routeKey } from '../../model/urls';
import type { CheckContext } from '.';

const BUILT_IN_API_ROUTE = /^api\/(admin|auth|build|docs|files|health|mcp|oauth|scim|search|share|sidebar|table)(\/|$)/;

/** Reports two pages with the same URL, and pages that Carrel's own routes hide. */
export function checkRoutes({ site, diagnostics }: CheckContext): void {
  const { baseUrl, routes: builtInRoutes } = site.settings;
  const severity = site.config.onDuplicateRoutes;
  const first = new Map<string, string | undefined>();
  for (const { url, file } of site.routes) {
    const key = routeKey(url);
    const at = { file: file ?? first.get(key) ?? site.config.file };
    if (first.has(key) && severity !== 'ignore' && (file || first.get(key))) {
      const other = (file && first.get(key)) || 'a generated list';
      diagnostics.add({
        level: severity === 'throw' ? 'error' : 'warning',
        ...at,
        line: 1,
        cause: `The URL ${url} is also used by ${other}, and only one is served`,
        remedy: 'Give one of them another "slug".',
      });
    }
    if (!first.has(key)) first.set(key, file);

    const path = key.slice(baseUrl.length - 1);
    const [name] =
      Object.entries(builtInRoutes).find(
        ([name, route]) => path === route || (name !== 'search' && path.startsWith(`${route}/`)),
      ) ?? [];
    if (name)
      diagnostics.warn(
        at,
        `Carrel's own page hides the one at ${url}`,
        `Move Carrel's with "routes: {${name}: '/…'}" in carrel.config.js.`,
      );
    else if (BUILT_IN_API_ROUTE.test(path.slice(1)))
      diagnostics.warn(at, `Carrel's own API may hide the page at ${url}`, 'Give the page another "slug".');
  }
}
