import { passesGates } from '../../access/block';
import { encodePath, routeKey } from '../../site/urls';
import type { StoredPage } from '../../store/manifest';
import { type DocData, docData } from '../../theme/api/data';
import type { Article } from '../../theme/views';
import { rolesAskedFor } from '../audience';
import { bodyOf } from '../blobs';
import { type ReadBody, readBody } from '../body';
import type { Reading } from '../reading';
import { editionAt } from '../site-index';

export function markdownHref({ index }: Reading, { url }: StoredPage): string {
  const { baseUrl } = editionAt(index, url);
  return `${encodePath(routeKey(url) === routeKey(baseUrl) ? `${baseUrl}index` : routeKey(url))}.md`;
}

export function articleFor(
  reading: Reading,
  page: StoredPage,
  options: Parameters<typeof readBody>[2],
): { article: Article; doc: DocData } & ReadBody {
  const { toc: written, contentTitle } = bodyOf(reading, page);
  const body = readBody(reading, page, options);
  const { frontMatter } = page;
  const levels = editionAt(reading.index, page.url).theme.tableOfContents;
  const min = Number(frontMatter.toc_min_heading_level ?? levels.minHeadingLevel);
  const max = Number(frontMatter.toc_max_heading_level ?? levels.maxHeadingLevel);
  const toc = written
    .filter(({ gates }) => passesGates(reading.reader, gates))
    .map(({ id, level, value }) => ({ id, level, value }));
  const isSet = (key: string): boolean => String(frontMatter[key]) === 'true';
  const article: Article = {
    place: page.place,
    heading: contentTitle === undefined && !isSet('hide_title') ? page.title : undefined,
    body: body.chunks,
    toc: isSet('hide_table_of_contents') ? [] : toc.filter(({ level }) => min <= level && level <= max),
    roles: rolesAskedFor(reading, page),
    notice: isSet('draft') ? 'draft' : page.unlisted ? 'unlisted' : undefined,
    tags: page.tags.map(({ label, url }) => ({ label, href: encodePath(url) })),
    editUrl: page.editUrl,
    lastUpdate: page.lastUpdate,
    markdownHref: markdownHref(reading, page),
  };
  return { ...body, article, doc: docData(page, toc, contentTitle) };
}
