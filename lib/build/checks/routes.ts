import { routeKey } from '../../site/urls';
import type { Checking } from '.';

const APP_API = /^api\/(admin|auth|build|docs|files|health|mcp|search|share|sidebar|table)(\/|$)/;

/** Two pages at one address, and pages that Carrel's own routes hide. */
export function checkRoutes({ site, faults }: Checking): void {
  const { baseUrl, routes: own } = site.settings;
  const severity = site.config.onDuplicateRoutes;
  const first = new Map<string, string | undefined>();
  for (const { url, file } of site.routes) {
    const key = routeKey(url);
    const at = { file: file ?? first.get(key) ?? site.config.file };
    if (first.has(key) && severity !== 'ignore' && (file || first.get(key))) {
      const other = (file && first.get(key)) || 'a generated list';
      faults.add({
        level: severity === 'throw' ? 'error' : 'warning',
        ...at,
        line: 1,
        cause: `The address ${url} is also that of ${other}, and only one is served`,
        remedy: 'Give one of them another "slug".',
      });
    }
    if (!first.has(key)) first.set(key, file);

    const path = key.slice(baseUrl.length - 1);
    const [name] =
      Object.entries(own).find(
        ([name, route]) => path === route || (name !== 'search' && path.startsWith(`${route}/`)),
      ) ?? [];
    if (name)
      faults.warn(
        at,
        `Carrel's own page hides the one at ${url}`,
        `Move Carrel's with "routes: {${name}: '/…'}" in carrel.config.js.`,
      );
    else if (APP_API.test(path.slice(1)))
      faults.warn(at, `Carrel's own API may hide the page at ${url}`, 'Give the page another "slug".');
  }
}
