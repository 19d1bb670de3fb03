import { LRUCache } from 'lru-cache';
import { markdownFromHtml } from '../assistants/to-markdown';
import { shortHash } from '../hash';
import type { Part } from '../mdx/body';
import type { Edition } from '../site/model';
import { routeKey } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import { escapeHtml } from '../theme/content/code-lines';
import { expand, htmlOf } from '../theme/content/expand';
import { bodyOf } from './blobs';
import { partsFor } from './body';
import type { Reading } from './reading';
import { markdownHref } from './screens/article';
import { scopeOf } from './site-index';
import { fillSlot } from './slots';

/** Keyed by the hash of the HTML, so an entry can reach only a reader who was about to be sent the same. */
const converted = new LRUCache<string, string>({ maxSize: 16e6, sizeCalculation: (text) => text.length + 1 });

/** A page as HTML that needs no script: live blocks as the build saw them, and tables with all their rows. */
export function plainHtml(reading: Reading, page: StoredPage): string {
  const filling = { reading, page, search: new URLSearchParams(), tables: 0 };
  const htmlIn = (parts: readonly Part[]): string =>
    partsFor(reading.reader, parts)
      .map((part) => {
        if (typeof part === 'string') return part;
        if (part.kind === 'live') return htmlIn([part.preview, ...part.holes.flat()]);
        if (part.kind === 'cut') return '';
        return htmlOf(
          expand(
            fillSlot(
              part.kind === 'table'
                ? { ...part, query: { ...part.query, layout: 'table', pageSize: Number.MAX_SAFE_INTEGER } }
                : part,
              filling,
            ),
          ),
        );
      })
      .join('');
  return htmlIn(bodyOf(reading, page).parts);
}

export function pageMarkdown(reading: Reading, page: StoredPage): string {
  const hasTitle = bodyOf(reading, page).contentTitle !== undefined || !page.title;
  const html = (hasTitle ? '' : `<h1>${escapeHtml(page.title)}</h1>`) + plainHtml(reading, page);
  const key = shortHash(html);
  const markdown = converted.get(key) ?? markdownFromHtml(html);
  converted.set(key, markdown);
  return markdown;
}

/** The page whose Markdown an address that ends in `.md` asks for, whether or not the reader may read it. */
export function pageOfMarkdownPath({ index }: Reading, path: string): StoredPage | undefined {
  const bare = path.replace(/\.md$/, '');
  const route =
    bare === path
      ? undefined
      : (index.routes.get(routeKey(bare)) ?? index.routes.get(routeKey(bare.replace(/\/index$/, '/'))));
  return route?.kind === 'page' ? route.page : undefined;
}

function pagesToList(reading: Reading, { locale }: Edition): StoredPage[] {
  const pages = reading.store.manifest.pages.filter(
    (page) => page.locale === locale && page.title && !page.unlisted && reading.canRead(page),
  );
  const inLatest = pages.filter((page) => scopeOf(reading.index, page)?.version.isLast ?? true);
  return inLatest.length > 0 ? inLatest : pages;
}

function preamble({ store }: Reading): string {
  const { title, tagline } = store.manifest.site;
  return `# ${title}\n\n${tagline && `> ${tagline}\n\n`}`;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').replace(/[[\]]/g, '\\$&');

export function llmsIndex(reading: Reading, edition: Edition, origin: string): string {
  const pages = pagesToList(reading, edition);
  const groups = {
    Docs: pages.filter(({ doc }) => doc),
    Blog: pages.filter(({ post }) => post),
    Pages: pages.filter(({ doc, post }) => !doc && !post),
  };
  const line = (page: StoredPage): string =>
    `- [${oneLine(page.title)}](${origin}${markdownHref(reading, page)})${page.description && `: ${oneLine(page.description)}`}\n`;
  return (
    preamble(reading) +
    Object.entries(groups)
      .flatMap(([name, members]) => (members.length > 0 ? [`## ${name}\n\n${members.map(line).join('')}`] : []))
      .join('\n')
  );
}

/** Page by page, since a large site is more than a response should hold in memory. */
export function* llmsFull(reading: Reading, edition: Edition, origin: string): Generator<string> {
  yield preamble(reading);
  for (const page of pagesToList(reading, edition))
    yield `---\n\nSource: ${origin}${markdownHref(reading, page)}\n\n${pageMarkdown(reading, page)}\n`;
}
