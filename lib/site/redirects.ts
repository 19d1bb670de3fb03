import { messageOf } from '../user-error';
import type { RedirectOptions } from './config/content-options';
import type { SiteContext } from './context';
import { lineOf } from './faults';
import type { Language } from './model';
import type { ListedRoute } from './route-list';
import {
  encodePath,
  hasProtocol,
  joinPaths,
  routeKey,
  routeKeyOfHref,
  safeDecode,
  splitHref,
  withSlashStyle,
} from './urls';

type Pair = [from: string, to: string];

/** Redirects that follow from the site's routes. Every path is counted from the base URL. */
function derivedPairs(paths: string[], { fromExtensions, toExtensions, createRedirects }: RedirectOptions): Pair[] {
  return paths.flatMap((path) => {
    const bare = routeKey(path);
    const lacksEnding = bare !== '/' && !fromExtensions.some((ending) => bare.endsWith(`.${ending}`));
    const sources = [
      ...(lacksEnding ? fromExtensions.map((ending) => `${bare}.${ending}`) : []),
      ...toExtensions
        .filter((ending) => bare.endsWith(`.${ending}`))
        .map((ending) => bare.slice(0, -ending.length - 1)),
      ...[createRedirects?.(path) || []].flat(),
    ];
    return sources.map((from): Pair => [from, encodePath(path)]);
  });
}

/** The site's client redirects, as real ones. A page wins over a redirect from its own address. */
export function listRedirects(languages: Language[], routes: ListedRoute[], site: SiteContext): Record<string, string> {
  const { config, faults } = site;
  const taken = new Set(routes.map(({ url }) => routeKey(url)));
  const redirects: Record<string, string> = {};

  for (const { locale, baseUrl } of languages) {
    const paths = routes
      .filter((route) => route.locale === locale)
      .map(({ url }) => joinPaths(url.slice(baseUrl.length)));
    for (const options of config.content.redirects) {
      const pairs = options.redirects.flatMap(({ from, to }) => from.map((path): Pair => [path, to]));
      try {
        pairs.push(...derivedPairs(paths, options));
      } catch (error) {
        faults.error(
          { file: config.file, line: lineOf(config.text, 'createRedirects') },
          `"createRedirects" failed: ${messageOf(error)}`,
          'Mend the function.',
        );
      }
      for (const [from, to] of pairs) {
        const key = routeKey(joinPaths(baseUrl, safeDecode(from)));
        const { path, rest } = splitHref(to);
        const target = hasProtocol(to)
          ? to
          : withSlashStyle(joinPaths(baseUrl, path), { baseUrl, trailingSlash: config.trailingSlash }) + rest;
        if (!hasProtocol(to) && !taken.has(routeKeyOfHref(target))) {
          faults.warn(
            { file: config.file, line: lineOf(config.text, to) },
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
