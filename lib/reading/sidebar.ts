import { placeChain } from '../access/place';
import type { StoredPage } from '../model/manifest';
import type { CategoryItem, Props, SidebarItem } from '../model/site';
import { encodePath } from '../model/urls';
import {
  findBreadcrumbTrail,
  findCategoryByRoute,
  type NavCategory,
  type NavItem,
  type NavLink,
} from '../theme/api/nav-items';
import { readableProps } from './fields';
import { canFollowLink, canShowHtml, containsReadableDoc } from './find-route';
import type { ReaderContext } from './reader-context';
import { Branch, categoryOrigins, mayContainRoute } from './sidebar-branches';
import type { DocsScope } from './site-index';

/** The items from the top of a reader's sidebar down to a route. Branches that cannot contain the route are skipped. */
export function findSidebarTrail(items: readonly NavItem[], key: string): (NavLink | NavCategory)[] {
  return findBreadcrumbTrail(items, key, mayContainRoute);
}

export function findSidebarCategory(items: readonly NavItem[], key: string): NavCategory | undefined {
  return findCategoryByRoute(items, key, mayContainRoute);
}

function omitAccessRule(customProps: Props | undefined): Props | undefined {
  return customProps && Object.fromEntries(Object.entries(customProps).filter(([key]) => key !== 'access'));
}

interface SidebarFilter {
  context: ReaderContext;
  scope: DocsScope;
  /** The current page, if it is unlisted. */
  unlisted?: StoredPage;
}

function visibleDoc({ context, scope, unlisted }: SidebarFilter, id: string | undefined): StoredPage | undefined {
  const page = id === undefined ? undefined : scope.docs.get(id);
  return page && (!page.unlisted || page === unlisted) && context.canRead(page) ? page : undefined;
}

function hasRoleRule({ requestContext }: ReaderContext, { place }: StoredPage): boolean {
  return placeChain(place).some((above) =>
    requestContext.policy.rules.get(above)?.some(({ rule }) => rule.kind === 'roles'),
  );
}

/** What a folder says of itself is for its own readers. Someone who may read only a page in it gets just the label. */
export function describedFor(context: ReaderContext, category: CategoryItem): CategoryItem {
  if (!category.target || context.canRead(category.target)) return category;
  return {
    ...category,
    description: undefined,
    customProps: undefined,
    index: category.index && { url: category.index.url },
  };
}

function filterCategory(filter: SidebarFilter, source: CategoryItem): NavCategory | undefined {
  const { context, scope } = filter;
  const { docId, index, plainLabel, items, target: _target, ...item } = describedFor(context, source);
  const page = visibleDoc(filter, docId);
  const children = new Branch(items, (child) => filterItem(filter, child));
  if (!page && !children.at(0)) return undefined;
  // Hide a category whose docs are all unreadable, even if it still has plain links, or its label would be revealed.
  if (!page && !(containsReadableDoc(context, scope, items) ?? docId === undefined)) return undefined;
  const locked = (!page || hasRoleRule(context, page)) && children.every((child) => child.locked);
  // The label and props may come from the category's own doc, so they are replaced if the reader cannot read it.
  const own =
    docId === undefined || page
      ? { customProps: readableProps(context, omitAccessRule(item.customProps)) }
      : { label: plainLabel ?? item.label, customProps: undefined, className: undefined };
  const url = page?.url ?? index?.url;
  const description = item.description ?? index?.description ?? page?.description;
  const href = url && encodePath(url);
  const category: NavCategory = {
    ...item,
    ...own,
    href,
    docId: page && docId,
    description,
    isDescribedByPage: item.description === undefined,
    locked,
    get items() {
      return children.all();
    },
  };
  categoryOrigins.set(category, { branch: children, source, scope, index: context.index });
  return category;
}

function filterItem(filter: SidebarFilter, item: SidebarItem): NavItem | undefined {
  const { context, scope } = filter;
  if (item.type === 'category') return filterCategory(filter, item);
  if (item.type === 'link')
    return (canFollowLink(context, item.href) ?? context.canRead(scope.version)) ? item : undefined;
  if (item.type === 'html')
    return context.canRead(scope.version) && canShowHtml(context, item.value) ? item : undefined;
  const page = visibleDoc(filter, item.id);
  if (!page) return undefined;
  const { label, className, customProps, description = page.description } = item;
  return {
    type: 'link',
    label,
    className,
    customProps: readableProps(context, customProps),
    description,
    href: encodePath(page.url),
    docId: item.id,
    isRef: item.type === 'ref',
    locked: hasRoleRule(context, page),
  };
}

/** A sidebar filtered for one reader. An unlisted page appears in it only while it is the current page. */
export function sidebarFor(context: ReaderContext, scope: DocsScope, name: string, open?: StoredPage): NavItem[] {
  const items = Object.hasOwn(scope.version.sidebars, name) ? (scope.version.sidebars[name] ?? []) : [];
  const filterAll = (unlisted?: StoredPage): NavItem[] =>
    items.flatMap((item) => filterItem({ context, scope, unlisted }, item) ?? []);
  return open?.unlisted ? filterAll(open) : context.memo(`sidebar ${scope.key} ${name}`, filterAll);
}
