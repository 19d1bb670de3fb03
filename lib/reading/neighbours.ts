import { encodePath, routeKey } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import type { NavCategory, NavItem } from '../theme/api/nav-items';
import type { StepView } from '../theme/views';
import type { Reading } from './reading';
import { mayLeadTo, sidebarFor } from './sidebar';
import type { DocsScope } from './site-index';

const ends = new WeakMap<NavCategory, StepView[]>();

function stepTo(page: StoredPage, label = page.title): StepView {
  return { href: encodePath(page.url), label: page.doc?.paginationLabel ?? label };
}

function stepsOf(item: NavItem, scope: DocsScope, key: string | undefined): StepView[] {
  if (item.type === 'html') return [];
  const page = item.docId === undefined ? undefined : scope.docs.get(item.docId);
  if (item.type === 'link') return page && !item.isRef ? [stepTo(page, item.label)] : [];
  const own = page ? [stepTo(page)] : item.href ? [{ href: item.href, label: item.label }] : [];
  return [...own, ...(item.hideItems ? [] : stepsNear(item.items, scope, key))];
}

/** The steps of a sidebar. A category that cannot lead to the route stands there as its first and its last. */
function stepsNear(items: readonly NavItem[], scope: DocsScope, key: string | undefined): StepView[] {
  return items.flatMap((item) => {
    if (item.type !== 'category' || (key !== undefined && mayLeadTo(item, key))) return stepsOf(item, scope, key);
    const steps =
      ends.get(item) ?? stepsOf(item, scope, undefined).filter((_, at, all) => at === 0 || at === all.length - 1);
    ends.set(item, steps);
    return steps;
  });
}

/** Previous and next come from the reader's own sidebar, so they pass over whatever is not in it. */
export function neighbours(
  reading: Reading,
  scope: DocsScope,
  sidebar: string | undefined,
  url: string,
  page?: StoredPage,
): { previous?: StepView; next?: StepView } {
  const steps = sidebar === undefined ? [] : stepsNear(sidebarFor(reading, scope, sidebar), scope, routeKey(url));
  const here = encodePath(url);
  const at = steps.findIndex(({ href }) => href === here);
  const choose = (written: string | null | undefined, offset: number): StepView | undefined => {
    if (written === undefined) return at < 0 ? undefined : steps[at + offset];
    const other = written === null ? undefined : scope.docs.get(written);
    return other && !other.unlisted && reading.canRead(other) ? stepTo(other) : undefined;
  };
  return { previous: choose(page?.doc?.previous, -1), next: choose(page?.doc?.next, 1) };
}
