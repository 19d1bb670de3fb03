import { scopeKey } from '../../model/catalog';
import type { StoredPage } from '../../model/manifest';
import type { CategoryItem } from '../../model/site';
import { encodePath, routeKey } from '../../model/urls';
import { createTranslator, selectPluralForm } from '../../theme/api/messages';
import type { NavItem } from '../../theme/api/nav-items';
import type { DocsChrome } from '../../theme/views';
import { listedDocs } from '../find-route';
import { paginationFor } from '../pagination';
import type { ReaderContext } from '../reader-context';
import { describedFor, findSidebarCategory, findSidebarTrail, sidebarFor } from '../sidebar';
import { sidebarNodes } from '../sidebar-nodes';
import type { DocsScope } from '../site-index';
import { docHrefInVersion } from '../start-pages';
import { articleFor } from './article';
import type { RouteContent } from './content';

function versionBannerFor(
  context: ReaderContext,
  { localeSite, instance, version }: DocsScope,
  docId: string | undefined,
): DocsChrome['banner'] {
  if (!version.banner) return undefined;
  const last = instance.versions.find(({ isLast }) => isLast);
  const scope =
    last && last !== version
      ? context.index.scopes.get(scopeKey(localeSite.locale, instance.id, last.name))
      : undefined;
  const href = scope && docHrefInVersion(context, scope, docId);
  return { kind: version.banner, label: version.label, latest: href && last ? { href, label: last.label } : undefined };
}

function docsChromeFor(
  context: ReaderContext,
  scope: DocsScope,
  sidebar: string | undefined,
  url: string,
  page?: StoredPage,
): DocsChrome {
  const items = sidebar === undefined ? [] : sidebarFor(context, scope, sidebar, page);
  const { instance, version } = scope;
  return {
    sidebar:
      items.length > 0
        ? { id: `${instance.id} ${version.name} ${sidebar}`, nodes: sidebarNodes(items, routeKey(url)) }
        : undefined,
    breadcrumbs: instance.breadcrumbs
      ? findSidebarTrail(items, routeKey(url)).map(({ label, href }) => ({ label, href }))
      : [],
    ...paginationFor(context, scope, sidebar, url, page),
    banner: versionBannerFor(context, scope, page?.doc?.id),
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

export function docContent(
  context: ReaderContext,
  scope: DocsScope,
  page: StoredPage,
  search: URLSearchParams,
): RouteContent {
  const { article, doc, modules } = articleFor(context, page, { search });
  const { sidebar, id: docId } = page.doc ?? {};
  return {
    screen: { kind: 'doc', article, ...docsChromeFor(context, scope, sidebar, page.url, page) },
    page,
    doc,
    modules,
    position: { scope, sidebar, docId },
  };
}

export function categoryIndexContent(
  context: ReaderContext,
  scope: DocsScope,
  sidebar: string,
  category: CategoryItem,
): RouteContent {
  const { index, label } = describedFor(context, category);
  const { url = '', title = label, description } = index ?? {};
  const items = findSidebarCategory(sidebarFor(context, scope, sidebar), routeKey(url))?.items ?? [];
  return {
    screen: { kind: 'cards', title, description, items, ...docsChromeFor(context, scope, sidebar, url) },
    title,
    description,
    position: { scope, sidebar },
  };
}

/** The tags of some pages, each with how many of them have it. */
export function tagListContent(pages: readonly StoredPage[], messages: Record<string, string>): RouteContent {
  const tags = new Map<string, { label: string; href: string; count: number }>();
  for (const { label, url } of pages.flatMap((page) => page.tags))
    tags.set(url, { label, href: encodePath(url), count: (tags.get(url)?.count ?? 0) + 1 });
  const title = createTranslator(messages)('theme.tags.tagsPageTitle', 'Tags');
  return {
    screen: { kind: 'tags', title, tags: [...tags.values()].sort((a, b) => a.label.localeCompare(b.label)) },
    title,
  };
}

export function taggedDocsContent(context: ReaderContext, scope: DocsScope, url: string): RouteContent {
  const t = createTranslator(scope.localeSite.messages);
  const hasTag = (page: StoredPage): boolean => page.tags.some((tag) => tag.url === url);
  const docs = listedDocs(context, scope)
    .filter(hasTag)
    .sort((a, b) => a.title.localeCompare(b.title));
  const tag = scope.docs
    .values()
    .find((page) => hasTag(page) && context.canRead(page))
    ?.tags.find((one) => one.url === url);
  const nDocsTagged = selectPluralForm(
    docs.length,
    t('theme.docs.tagDocListPageTitle.nDocsTagged', 'One doc tagged|{count} docs tagged', { count: docs.length }),
    scope.localeSite.locale,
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
      ...docsChromeFor(context, scope, undefined, url),
    },
    title,
    position: { scope },
  };
}
