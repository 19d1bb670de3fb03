import type { CategoryItem } from '../../site/model';
import { encodePath, routeKey } from '../../site/urls';
import type { StoredPage } from '../../store/manifest';
import { messagesFrom, pluralForm } from '../../theme/api/messages';
import type { NavItem } from '../../theme/api/nav-items';
import type { DocsChrome } from '../../theme/views';
import { listedDocs } from '../find-route';
import { neighbours } from '../neighbours';
import type { Reading } from '../reading';
import { categoryIn, sidebarFor, trailIn } from '../sidebar';
import { sidebarNodes } from '../sidebar-nodes';
import { type DocsScope, scopeKey } from '../site-index';
import { sameDocIn } from '../starts';
import { articleFor } from './article';
import type { Content } from './content';

function bannerFor(
  reading: Reading,
  { edition, instance, version }: DocsScope,
  docId: string | undefined,
): DocsChrome['banner'] {
  if (!version.banner) return undefined;
  const last = instance.versions.find(({ isLast }) => isLast);
  const scope =
    last && last !== version ? reading.index.scopes.get(scopeKey(edition.locale, instance.id, last.name)) : undefined;
  const href = scope && sameDocIn(reading, scope, docId);
  return { kind: version.banner, label: version.label, latest: href && last ? { href, label: last.label } : undefined };
}

function chromeFor(
  reading: Reading,
  scope: DocsScope,
  sidebar: string | undefined,
  url: string,
  page?: StoredPage,
): DocsChrome {
  const items = sidebar === undefined ? [] : sidebarFor(reading, scope, sidebar, page);
  const { instance, version } = scope;
  return {
    sidebar:
      items.length > 0
        ? { id: `${instance.id} ${version.name} ${sidebar}`, nodes: sidebarNodes(items, routeKey(url)) }
        : undefined,
    breadcrumbs: instance.breadcrumbs ? trailIn(items, routeKey(url)).map(({ label, href }) => ({ label, href })) : [],
    ...neighbours(reading, scope, sidebar, url, page),
    banner: bannerFor(reading, scope, page?.doc?.id),
    badge: version.badge ? version.label : undefined,
    className: [
      'docs-wrapper',
      'plugin-docs',
      `plugin-id-${instance.id}`,
      version.className,
      page ? `docs-doc-page docs-doc-id-${page.doc?.id}` : '',
    ].join(' '),
  };
}

export function docContent(reading: Reading, scope: DocsScope, page: StoredPage, search: URLSearchParams): Content {
  const { article, doc, modules } = articleFor(reading, page, { search });
  const { sidebar, id: docId } = page.doc ?? {};
  return {
    screen: { kind: 'doc', article, ...chromeFor(reading, scope, sidebar, page.url, page) },
    page,
    doc,
    modules,
    position: { scope, sidebar, docId },
  };
}

export function indexContent(
  reading: Reading,
  scope: DocsScope,
  sidebar: string,
  { index, label }: CategoryItem,
): Content {
  const { url = '', title = label, description } = index ?? {};
  const items = categoryIn(sidebarFor(reading, scope, sidebar), routeKey(url))?.items ?? [];
  return {
    screen: { kind: 'cards', title, description, items, ...chromeFor(reading, scope, sidebar, url) },
    title,
    description,
    position: { scope, sidebar },
  };
}

/** The tags of some pages, each with how many of them have it. */
export function tagsContent(pages: readonly StoredPage[], messages: Record<string, string>): Content {
  const tags = new Map<string, { label: string; href: string; count: number }>();
  for (const { label, url } of pages.flatMap((page) => page.tags))
    tags.set(url, { label, href: encodePath(url), count: (tags.get(url)?.count ?? 0) + 1 });
  const title = messagesFrom(messages)('theme.tags.tagsPageTitle', 'Tags');
  return {
    screen: { kind: 'tags', title, tags: [...tags.values()].sort((a, b) => a.label.localeCompare(b.label)) },
    title,
  };
}

export function tagContent(reading: Reading, scope: DocsScope, url: string): Content {
  const t = messagesFrom(scope.edition.messages);
  const hasTag = (page: StoredPage): boolean => page.tags.some((tag) => tag.url === url);
  const docs = listedDocs(reading, scope)
    .filter(hasTag)
    .sort((a, b) => a.title.localeCompare(b.title));
  const tag = [...scope.docs.values()]
    .find((page) => hasTag(page) && reading.canRead(page))
    ?.tags.find((one) => one.url === url);
  const nDocsTagged = pluralForm(
    docs.length,
    t('theme.docs.tagDocListPageTitle.nDocsTagged', 'One doc tagged|{count} docs tagged', { count: docs.length }),
    scope.edition.locale,
  );
  const title = t('theme.docs.tagDocListPageTitle', '{nDocsTagged} with "{tagName}"', {
    nDocsTagged,
    tagName: tag?.label ?? '',
  });
  const items = docs.map(
    ({ title, description, url }): NavItem => ({ type: 'link', label: title, description, href: encodePath(url) }),
  );
  const back = { href: encodePath(scope.version.tagsUrl), label: t('theme.tags.tagsPageLink', 'View all tags') };
  return {
    screen: {
      kind: 'cards',
      title,
      description: tag?.description,
      items,
      back,
      ...chromeFor(reading, scope, undefined, url),
    },
    title,
    position: { scope },
  };
}
