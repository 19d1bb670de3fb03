import { crawlersOf } from '../robots/crawlers';
import type { Routing } from '../routing/app-routes';
import type { Site } from '../site/load-site';

const USUAL =
  'avif bmp csv css doc docx eot gif gz htm html ico jpeg jpg js json m4v map md mjs mov mp3 mp4 odt ogg otf pdf png ppt pptx svg tar tgz ttf txt wasm wav webm webmanifest webp woff woff2 xls xlsx xml yaml yml zip';

/**
 * What Next has to know at build time. The list of endings is the same for nearly every site, so that adding a file
 * needs no new build. A file with another ending, or with one that a page has too, is reached through a redirect.
 */
export function routingOf({ settings, routes }: Site): Routing {
  const { robots } = settings;
  const ofPages = new Set(routes.map(({ url }) => /\.(\w+)\/?$/.exec(url)?.[1]?.toLowerCase()));
  return {
    basePath: settings.baseUrl.slice(0, -1),
    routes: settings.routes,
    robotsHeader: robots.header,
    crawlers: robots.block ? crawlersOf(robots) : [],
    fileExtensions: USUAL.split(' ').filter((ending) => !ofPages.has(ending)),
  };
}
