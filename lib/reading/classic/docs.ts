import { randomUUID } from 'node:crypto';
import { withBasePath } from '../../model/app-routes';
import type { ClassicLayer } from '../../model/classic-page';
import type { StoredPage } from '../../model/manifest';
import type { Props } from '../../model/site';
import { encodePath, routeKey } from '../../model/urls';
import type { PageLink } from '../../theme/views';
import { listedDocs } from '../find-route';
import { paginationFor } from '../pagination';
import type { ReaderContext } from '../reader-context';
import { describedFor, findSidebarTrail, sidebarFor } from '../sidebar';
import { isSentWhole } from '../sidebar-nodes';
import type { DocsScope, Route } from '../site-index';
import { versionStartHref } from '../start-pages';
import type { ContentCollector } from './content';
import { countTags, layerMaker, type RouteData } from './layers';
import { decodeHref, openBranches, toThemeItems } from './sidebar';

interface DocsPosition {
  scope: DocsScope;
  url: string;
  sidebar?: string;
  page?: StoredPage;
}

function navigationAt(context: ReaderContext, { scope, sidebar, url, page }: DocsPosition): Props {
  const { previous, next } = paginationFor(context, scope, sidebar, url, page);
  const link = (step?: PageLink) => step && { title: step.label, permalink: decodeHref(step.href) };
  return { previous: link(previous), next: link(next) };
}

/** A page is sent the docs and the part of the sidebar that it shows. Code that asks for more is sent all. */
function versionProp(
  { context, modules }: ContentCollector,
  { scope, sidebar, url, page }: DocsPosition,
): { version: Props; sidebarUrl?: string } {
  const { theme } = context.store.manifest.modules;
  const wantsAll = [theme, ...modules.values()].some((module) => module?.needs.includes('docs'));
  const items = sidebar === undefined ? [] : sidebarFor(context, scope, sidebar, page);
  const trail = findSidebarTrail(items, routeKey(url));
  const isCut = !wantsAll && !isSentWhole(items);
  const names = wantsAll ? Object.keys(scope.version.sidebars) : [];
  const others = names
    .map((name) => [name, toThemeItems(sidebarFor(context, scope, name))] as const)
    .filter(([, own]) => own.length > 0);
  const current =
    sidebar === undefined || items.length === 0
      ? []
      : [[sidebar, toThemeItems(items, isCut ? openBranches(trail) : undefined)] as const];

  const last = trail.at(-1);
  const cards =
    !page && last?.type === 'category'
      ? last.items.flatMap((item) => (item.type === 'link' && scope.docs.get(item.docId ?? '')) || [])
      : [];
  const docs = [...(wantsAll ? listedDocs(context, scope) : cards), ...(page ? [page] : [])];

  const { name, label, banner, badge, noIndex, className, isLast } = scope.version;
  const latest = [...context.index.scopes.values()].find(
    (other) => other.instance === scope.instance && other.version.isLast,
  );
  // It changes whenever the rules or the build do, which tells the browser to fetch the sidebar again.
  const revision = isCut && context.memo(`sidebar revision ${scope.key} ${sidebar}`, () => randomUUID().slice(0, 8));
  return {
    sidebarUrl: revision
      ? withBasePath(`/api/sidebar?${new URLSearchParams({ whole: revision, page: encodePath(url) })}`)
      : undefined,
    version: {
      ...{ pluginId: scope.instance.id, version: name, label, badge, noIndex, className, isLast },
      banner: (latest && versionStartHref(context, latest) && banner) || null,
      docsSidebars: Object.fromEntries([...others, ...current]),
      docs: Object.fromEntries(
        docs.map(({ doc, title, description }) => [
          doc?.id,
          { id: doc?.id, title, description, sidebar: doc?.sidebar },
        ]),
      ),
    },
  };
}

function docsRoute(
  collector: ContentCollector,
  position: DocsPosition,
  option: string,
  leaf: Omit<ClassicLayer, 'component'>,
): RouteData {
  const { scope, sidebar, page } = position;
  const layer = layerMaker(collector.context, 'docs', scope.instance.id);
  const { version, sidebarUrl } = versionProp(collector, position);
  const hasSidebar = !option.startsWith('docTag');
  return {
    page,
    sidebarUrl,
    position: { scope, sidebar, docId: page?.doc?.id },
    routeContext: { plugin: { name: 'docusaurus-plugin-content-docs', id: scope.instance.id } },
    layers: [
      layer('docsRootComponent'),
      layer('docVersionRootComponent', { props: { version } }),
      ...(hasSidebar ? [layer('docRootComponent')] : []),
      layer(option, {
        ...leaf,
        sidebar: sidebar !== undefined && sidebar in Object(version.docsSidebars) ? sidebar : undefined,
      }),
    ],
  };
}

export function docRoute(collector: ContentCollector, scope: DocsScope, page: StoredPage): RouteData {
  const position = { scope, page, url: page.url, sidebar: page.doc?.sidebar };
  return docsRoute(collector, position, 'docItemComponent', {
    content: collector.contentOf(page, navigationAt(collector.context, position)),
  });
}

export function docsListRoute(
  collector: ContentCollector,
  route: Extract<Route, { kind: 'index' | 'tags' | 'tag' }>,
): RouteData {
  const { context } = collector;
  const { scope } = route;
  const { tagsUrl } = scope.version;
  if (route.kind === 'tags')
    return docsRoute(collector, { scope, url: tagsUrl }, 'docTagsListComponent', {
      props: { tags: countTags(listedDocs(context, scope)) },
    });
  if (route.kind === 'index') {
    const { index, label } = describedFor(context, route.category);
    const { url = '', title = label, description } = index ?? {};
    const position = { scope, url, sidebar: route.sidebar };
    const categoryGeneratedIndex = {
      title,
      description,
      permalink: url,
      slug: url.slice(scope.version.url.length),
      navigation: navigationAt(context, position),
    };
    return docsRoute(collector, position, 'docCategoryGeneratedIndexComponent', { props: { categoryGeneratedIndex } });
  }
  const tagOf = ({ tags }: StoredPage) => tags.find(({ url }) => url === route.url);
  const items = listedDocs(context, scope)
    .filter(tagOf)
    .sort((a, b) => a.title.localeCompare(b.title))
    .map(({ doc, title, description, url }) => ({ id: doc?.id, title, description, permalink: url }));
  const { label, description } = scope.docs.values().filter(context.canRead).map(tagOf).find(Boolean) ?? {};
  const tag = {
    label,
    description,
    permalink: route.url,
    allTagsPath: tagsUrl,
    count: items.length,
    unlisted: items.length === 0,
    items,
  };
  return docsRoute(collector, { scope, url: route.url }, 'docTagDocListComponent', { props: { tag } });
}
