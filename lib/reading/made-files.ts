import { PRIVATE } from '../http/responses';
import { robotsTxt, sitemapXml } from '../robots/files';
import { encodePath } from '../site/urls';
import { isPublic } from './audience';
import { type Reading, readsAnything } from './reading';
import { editionAt, scopeOf } from './site-index';

export function textResponse(body: BodyInit, type: string): Response {
  return new Response(body, {
    headers: {
      ...PRIVATE,
      'content-type': `${type}; charset=utf-8`,
      'x-content-type-options': 'nosniff',
      'x-robots-tag': 'noindex',
    },
  });
}

function streamOf(pieces: Iterator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      // Other requests get their turn between two pages.
      await new Promise((resume) => setTimeout(resume));
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(new TextEncoder().encode(value));
    },
  });
}

function sitemap(reading: Reading, origin: string): string {
  const { pages, site } = reading.store.manifest;
  const listed = pages.filter(
    (page) =>
      !site.noIndex &&
      !page.unlisted &&
      !reading.index.patterns.includes(page) &&
      !scopeOf(reading.index, page)?.version.noIndex &&
      isPublic(reading, page),
  );
  return sitemapXml(listed.map(({ url, lastUpdate }) => ({ url: origin + encodePath(url), changed: lastUpdate?.at })));
}

/** The files that are made for each request. `refused` is a page's Markdown that this reader may not read. */
export async function madeFile(
  reading: Reading,
  path: string,
  origin: string,
): Promise<Response | 'refused' | undefined> {
  const { site } = reading.store.manifest;
  const edition = editionAt(reading.index, path);
  const name = path.slice(edition.baseUrl.length);
  if (name === 'robots.txt') return site.robots.txt ? textResponse(robotsTxt(site, origin), 'text/plain') : undefined;
  if (name === 'sitemap.xml') return textResponse(sitemap(reading, origin), 'application/xml');

  if (/^llms(-full)?\.txt$/.test(name) && readsAnything(reading)) {
    const { llmsFull, llmsIndex } = await import('./markdown');
    return textResponse(
      name === 'llms.txt' ? llmsIndex(reading, edition, origin) : streamOf(llmsFull(reading, edition, origin)),
      'text/plain',
    );
  }
  if (name.endsWith('.md')) {
    const { pageMarkdown, pageOfMarkdownPath } = await import('./markdown');
    const page = pageOfMarkdownPath(reading, path);
    return page && (reading.canRead(page) ? textResponse(pageMarkdown(reading, page), 'text/markdown') : 'refused');
  }
  const feed = /\.(xml|json)$/.test(name) ? (await import('./feeds')).feedAt(reading, path, origin) : undefined;
  return feed && textResponse(feed.text, feed.type);
}
