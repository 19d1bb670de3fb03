import { passesGates } from '../access/block';
import { SITE } from '../access/place';
import type { Edition, HtmlTag } from '../site/model';
import { encodePath, withBaseUrl } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import { pageTitle } from '../theme/title';
import type { HeadView } from '../theme/views';
import { isPublic } from './audience';
import { bodyOf } from './blobs';
import type { Reading } from './reading';
import { scopeOf } from './site-index';

function meta(name: string, content: unknown): HtmlTag[] {
  return content
    ? [
        {
          tagName: 'meta',
          attributes: { [name.startsWith('og:') ? 'property' : 'name']: name, content: String(content) },
        },
      ]
    : [];
}

/** A page's own `robots` key takes the place of the site's words, but cannot get a private page indexed. */
function robotsWords(reading: Reading, page: StoredPage | undefined): string {
  const { robots, noIndex } = reading.store.manifest.site;
  const own = page?.frontMatter.robots;
  const words =
    typeof own === 'string' || Array.isArray(own)
      ? String(own)
          .split(',')
          .map((word) => word.trim())
      : robots.meta
        ? ['noai', 'noimageai']
        : [];
  const isPrivate = robots.noindex && !isPublic(reading, page ?? { place: SITE });
  const hidden = isPrivate || noIndex || page?.unlisted || (page && scopeOf(reading.index, page)?.version.noIndex);
  return [...new Set(hidden ? ['noindex', ...words.filter((word) => word !== 'index' && word !== 'all')] : words)].join(
    ', ',
  );
}

interface Subject {
  title?: string;
  description?: string;
  page?: StoredPage;
}

export function headFor(
  reading: Reading,
  edition: Edition,
  { page, title = page?.title, description = page?.description }: Subject,
): HeadView {
  const { site } = reading.store.manifest;
  const body = page && bodyOf(reading, page);
  const written = (body?.head ?? [])
    .filter(({ gates }) => passesGates(reading.reader, gates))
    .map(({ tagName, attributes, innerHTML }) => ({ tagName, attributes, innerHTML }));
  const image = body?.image ?? page?.frontMatter.image ?? edition.theme.image;
  const standard = [
    ...meta('description', description),
    ...meta('keywords', page?.frontMatter.keywords),
    ...meta(
      'og:image',
      typeof image === 'string' && withBaseUrl(image, site.baseUrl).replace(/^\//, `${site.url ?? ''}/`),
    ),
    ...edition.theme.metadata.map((attributes) => ({ tagName: 'meta', attributes })),
    ...(site.url && page && !page.route
      ? [{ tagName: 'link', attributes: { rel: 'canonical', href: site.url + encodePath(page.url) } }]
      : []),
  ];
  const nameOf = ({ attributes }: HtmlTag): unknown => attributes.name ?? attributes.property ?? attributes.rel;
  const replaced = new Set(written.map(nameOf));
  const ownTitle = written.findLast(({ tagName }) => tagName === 'title')?.innerHTML;
  return {
    title: ownTitle ?? (page?.route ? undefined : pageTitle(title, site)),
    tags: [
      ...meta('robots', robotsWords(reading, page)),
      ...standard.filter((tag) => !replaced.has(nameOf(tag))),
      ...written.filter(({ tagName }) => tagName !== 'title'),
    ],
    stylesheets: body?.stylesheets ?? [],
  };
}
