import { findLine } from '../model/diagnostics';
import type { Language } from '../model/site';
import {
  applyTrailingSlash,
  encodePath,
  hasProtocol,
  joinPaths,
  routeKey,
  routeKeyOfHref,
  safeDecode,
  splitHref,
} from '../model/urls';
import { errorMessage } from '../util/user-error';
import type { RedirectOptions } from './config/content-options';
import type { SiteContext } from './context';
import type { ListedRoute } from './route-list';

type RedirectPair = [from: string, to: string];

/**
 * The redirects that `fromExtensions`, `toExtensions` and `createRedirects` derive from the site's routes. Paths are
 * relative to the base URL.
 */
function deriveRedirects(
  paths: string[],
  { fromExtensions, toExtensions, createRedirects }: RedirectOptions,
): RedirectPair[] {
  return paths.flatMap((path) => {
    const bare = routeKey(path);
    const lacksExtension = bare !== '/' && !fromExtensions.some((extension) => bare.endsWith(`.${extension}`));
    const sources = [
      ...(lacksExtension ? fromExtensions.map((extension) => `${bare}.${extension}`) : []),
      ...toExtensions
        .filter((extension) => bare.endsWith(`.${extension}`))
        .map((extension) => bare.slice(0, -extension.length - 1)),
      ...[createRedirects?.(path) || []].flat(),
    ];
    return sources.map((from): RedirectPair => [from, encodePath(path)]);
  });
}

/** Turns the site's client redirects into server redirects. A redirect from a URL that has a page is ignored. */
export function listRedirects(languages: Language[], routes: ListedRoute[], site: SiteContext): Record<string, string> {
  const { config, diagnostics } = site;
  const taken = new Set(routes.map(({ url }) => routeKey(url)));
  const redirects: Record<string, string> = {};

  for (const { locale, baseUrl } of languages) {
    const paths = routes
      .filter((route) => route.locale === locale)
      .map(({ url }) => joinPaths(url.slice(baseUrl.length)));
    for (const options of config.content.redirects) {
      const pairs = options.redirects.flatMap(({ from, to }) => from.map((path): RedirectPair => [path, to]));
      try {
        pairs.push(...deriveRedirects(paths, options));
      } catch (error) {
        diagnostics.error(
          { file: config.file, line: findLine(config.text, 'createRedirects') },
          `"createRedirects" failed: ${errorMessage(error)}`,
          'Fix the function.',
        );
      }
      for (const [from, to] of pairs) {
        const key = routeKey(joinPaths(baseUrl, safeDecode(from)));
        const { path, rest } = splitHref(to);
        const target = hasProtocol(to)
          ? to
          : applyTrailingSlash(joinPaths(baseUrl, path), { baseUrl, trailingSlash: config.trailingSlash }) + rest;
        if (!hasProtocol(to) && !taken.has(routeKeyOfHref(target))) {
          diagnostics.warn(
            { file: config.file, line: findLine(config.text, to) },
            `The redirect from ${from} leads to ${to}, where there is no page`,
            'Correct its "to".',
          );
        }
        if (!taken.has(key)) redirects[key] ??= target.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
      }
    }
  }
  return redirects;
}
