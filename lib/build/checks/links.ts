import { posix } from 'node:path';
import type { Severity } from '../../site/config/site-schema';
import { type Level, lineOf } from '../../site/faults';
import { isPattern, matchRoute } from '../../site/route-pattern';
import { resolvePath, routeKey, safeDecode, splitHref } from '../../site/urls';
import type { Compiled } from '../compile-pages';
import type { Checking } from '.';

export type Link = Compiled['built']['links'][number];

export function keyOfLink({ href }: Link, from: Compiled): string {
  return routeKey(resolvePath(safeDecode(splitHref(href).path), from.page.url));
}

export function spotOfLink({ file, line, href }: Link, { source }: Compiled): { file: string; line?: number } {
  const inText = source.generated ? undefined : lineOf(source.content, posix.basename(href));
  return { file, line: line ?? (inText && inText + source.lineOffset) };
}

function levelOf(severity: Severity): Level | undefined {
  if (severity === 'ignore') return undefined;
  return severity === 'throw' ? 'error' : 'warning';
}

/** Links that lead to no page, and to no heading on their page. */
export function checkLinks({ site, pages, files, faults, thorough }: Checking): void {
  const { config, settings } = site;
  const own = ['/', ...Object.values(settings.routes), '/llms.txt', '/llms-full.txt', '/sitemap.xml'];
  const known = new Set(
    [
      ...site.routes.map(({ url }) => url),
      ...Object.keys(site.redirects),
      ...site.editions.flatMap(({ baseUrl }) => own.map((path) => baseUrl + path.slice(1))),
    ].map(routeKey),
  );
  const patterns = pages.flatMap(({ page: { route } }) => (route && isPattern(route) ? [route] : []));
  const byKey = new Map(pages.map((compiled) => [routeKey(compiled.page.url), compiled]));
  // What lies outside the base URL is another server's.
  const isKnown = (key: string): boolean =>
    !`${key}/`.startsWith(settings.baseUrl) ||
    known.has(key) ||
    files.has(key) ||
    /\/(rss|atom)\.xml$|\/feed\.json$/.test(key) ||
    patterns.some((route) => matchRoute(route, key));

  // Serving stops for a broken link only if the config asks for that, and no skipped plugin may have made the page.
  const unset = thorough ? 'throw' : 'warn';
  const written = config.onBrokenLinks === 'throw' && config.content.skipped.length > 0 ? unset : config.onBrokenLinks;
  const [linkLevel, anchorLevel] = [levelOf(written ?? unset), levelOf(config.onBrokenAnchors)];

  for (const from of pages) {
    for (const link of from.built.links) {
      const key = keyOfLink(link, from);
      const anchor = safeDecode(link.href.split('#')[1] ?? '');
      const to = byKey.get(key);
      if (!isKnown(key)) {
        const isReported =
          /\.mdx?$/i.test(key) && from.built.faults.some(({ broken, line }) => broken && line === link.line);
        if (linkLevel && !isReported)
          faults.add({
            level: linkLevel,
            ...spotOfLink(link, from),
            cause: `The link to ${key} leads to no page`,
            remedy: 'Correct it, or link to the file, which follows a page that moves.',
          });
      } else if (
        anchorLevel &&
        anchor &&
        to &&
        to.built.entries.length === 0 &&
        !to.built.anchors.includes(anchor) &&
        anchor !== 'top'
      ) {
        faults.add({
          level: anchorLevel,
          ...spotOfLink(link, from),
          cause: `${to.page.source} has no anchor "#${anchor}"`,
          remedy: 'Correct the link, or give the heading that id with {#id}.',
        });
      }
    }
  }
}
