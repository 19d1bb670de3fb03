import type { CategoryItem, Edition, Props, SidebarItem } from '../site/model';
import { encodePath, routeKey } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import type { NavCategory, NavItem } from '../theme/api/nav-items';
import { rolesAskedFor } from './audience';
import { canFollow, canShowHtml, holdsReadable, listedDocs, listedPosts } from './find-route';
import type { Reading } from './reading';
import type { DocsScope } from './site-index';

export interface Step {
  href: string;
  label: string;
}

function withoutRule(customProps: Props | undefined): Props | undefined {
  return customProps && Object.fromEntries(Object.entries(customProps).filter(([key]) => key !== 'access'));
}

function filterSidebar(
  reading: Reading,
  scope: DocsScope,
  items: readonly SidebarItem[],
  open: StoredPage | undefined,
): NavItem[] {
  const shown = (id: string | undefined): StoredPage | undefined => {
    const page = id === undefined ? undefined : scope.docs.get(id);
    return page && (!page.unlisted || page === open) && reading.canRead(page) ? page : undefined;
  };
  const isLocked = (page: StoredPage): boolean => rolesAskedFor(reading, page).length > 0;

  function category({ docId, index, plainLabel, items, ...item }: CategoryItem): NavCategory[] {
    const page = shown(docId);
    // Links among docs that the reader cannot read are no reason to show their category.
    if (!page && !(holdsReadable(reading, scope, items) ?? docId === undefined)) return [];
    const children = filterSidebar(reading, scope, items, open);
    if (!page && children.length === 0) return [];
    const locked = children.every((child) => child.locked) && (!page || isLocked(page));
    // The label and the props may be those of a page that this reader cannot read.
    const own =
      docId === undefined || page
        ? { customProps: withoutRule(item.customProps) }
        : { label: plainLabel ?? item.label, customProps: undefined, className: undefined };
    const url = page?.url ?? index?.url;
    const description = item.description ?? index?.description ?? page?.description;
    return [
      { ...item, ...own, href: url && encodePath(url), docId: page && docId, description, locked, items: children },
    ];
  }

  return items.flatMap((item): NavItem[] => {
    if (item.type === 'category') return category(item);
    if (item.type === 'link') return (canFollow(reading, item.href) ?? reading.canRead(scope.version)) ? [item] : [];
    if (item.type === 'html') return reading.canRead(scope.version) && canShowHtml(reading, item.value) ? [item] : [];
    const page = shown(item.id);
    if (!page) return [];
    const { label, className, customProps, description = page.description } = item;
    return [
      {
        type: 'link',
        label,
        className,
        customProps,
        description,
        href: encodePath(page.url),
        docId: item.id,
        isRef: item.type === 'ref',
        locked: isLocked(page),
      },
    ];
  });
}

/** A sidebar as one reader sees it. An unlisted page is in it only while it is the open one. */
export function sidebarFor(reading: Reading, scope: DocsScope, name: string, open?: StoredPage): NavItem[] {
  const items = Object.hasOwn(scope.version.sidebars, name) ? (scope.version.sidebars[name] ?? []) : [];
  if (open?.unlisted) return filterSidebar(reading, scope, items, open);
  return reading.keep(`sidebar ${scope.key} ${name}`, () => filterSidebar(reading, scope, items, undefined));
}

function stepTo(page: StoredPage, label = page.title): Step {
  return { href: encodePath(page.url), label: page.doc?.paginationLabel ?? label };
}

function stepsOf(items: readonly NavItem[], scope: DocsScope): Step[] {
  return items.flatMap((item): Step[] => {
    if (item.type === 'html') return [];
    const page = item.docId === undefined ? undefined : scope.docs.get(item.docId);
    if (item.type === 'link') return page && !item.isRef ? [stepTo(page, item.label)] : [];
    const own = page ? [stepTo(page)] : item.href ? [{ href: item.href, label: item.label }] : [];
    return [...own, ...(item.hideItems ? [] : stepsOf(item.items, scope))];
  });
}

/** Previous and next come from the reader's own sidebar, so they pass over whatever is not in it. */
export function neighbours(
  reading: Reading,
  scope: DocsScope,
  sidebar: string | undefined,
  url: string,
  page?: StoredPage,
): { previous?: Step; next?: Step } {
  const { steps, places } = reading.keep(`steps ${scope.key} ${sidebar}`, () => {
    const steps = sidebar === undefined ? [] : stepsOf(sidebarFor(reading, scope, sidebar), scope);
    return { steps, places: new Map(steps.map(({ href }, at) => [href, at] as const).reverse()) };
  });
  const at = places.get(encodePath(url));
  const choose = (written: string | null | undefined, offset: number): Step | undefined => {
    if (written === undefined) return at === undefined ? undefined : steps[at + offset];
    const other = written === null ? undefined : scope.docs.get(written);
    return other && !other.unlisted && reading.canRead(other) ? stepTo(other) : undefined;
  };
  return { previous: choose(page?.doc?.previous, -1), next: choose(page?.doc?.next, 1) };
}

/** The first doc or generated index among items. A link to somewhere else is no start. */
export function firstPageHref(items: readonly NavItem[]): string | undefined {
  for (const item of items) {
    const href =
      item.type === 'category'
        ? (item.href ?? firstPageHref(item.items))
        : item.type === 'link' && item.docId !== undefined && item.href;
    if (href) return href;
  }
  return undefined;
}

/** Where a version starts for this reader, or nothing if they can read none of it. */
export function startOf(reading: Reading, scope: DocsScope): string | undefined {
  return reading.keep(`start ${scope.key}`, () => {
    const docs = listedDocs(reading, scope);
    const root = docs.find(({ doc }) => doc?.slug === '/');
    const inSidebars = Object.keys(scope.version.sidebars)
      .map((name) => firstPageHref(sidebarFor(reading, scope, name)))
      .find(Boolean);
    return root ? encodePath(root.url) : (inSidebars ?? (docs[0] && encodePath(docs[0].url)));
  });
}

/** The first page of a language that the reader can read. */
export function firstReadable(reading: Reading, edition: Edition): string | undefined {
  return reading.keep(`first ${edition.locale}`, () => {
    const { scopes, blogs, manifest, patterns } = reading.index;
    const ofDocs = [...scopes.values()]
      .filter((scope) => scope.edition === edition)
      .sort((a, b) => Number(b.version.isLast) - Number(a.version.isLast));
    for (const scope of ofDocs) if (startOf(reading, scope)) return startOf(reading, scope);
    const blog = blogs.find((scope) => scope.edition === edition && listedPosts(reading, scope).length > 0)?.blog;
    const other =
      blog ??
      manifest.pages.find(
        (page) => page.locale === edition.locale && !page.unlisted && !patterns.includes(page) && reading.canRead(page),
      );
    return other && encodePath(other.url);
  });
}

export function homeHref(reading: Reading, edition: Edition): string {
  const hasHome = reading.index.routes.has(routeKey(edition.baseUrl)) && canFollow(reading, edition.baseUrl);
  return (!hasHome && firstReadable(reading, edition)) || edition.baseUrl;
}

/** The same doc in another version, or else that version's start. */
export function sameDocIn(reading: Reading, scope: DocsScope, id: string | undefined): string | undefined {
  const twin = id === undefined ? undefined : scope.docs.get(id);
  return twin && reading.canRead(twin) ? encodePath(twin.url) : startOf(reading, scope);
}
