import type { Place } from '../../access/place';
import { fieldValue, formatFieldValue } from '../../metadata/record';
import { foldCaseAndAccents } from '../../metadata/select';
import type { Manifest, StoredPage } from '../../model/manifest';
import { currentAccess } from '../../policy/current-access';
import { CURRENT_VERSION } from '../../site/docs/versions';
import { currentStore } from '../../store/open';
import { isInScope, managerQuery } from '../managers/scope';
import { type Paged, paginate } from '../paging';
import { visibleMetadata } from './visible-fields';

export interface PageReviewStatus {
  place: Place;
  title: string;
  owner: string;
  review: string;
  /** False also where the field is hidden from a manager. */
  lacksOwner: boolean;
  isOverdue: boolean;
}

export const REVIEW_FILTERS = {
  attention: {
    label: 'Needs attention',
    keeps: ({ lacksOwner, isOverdue }: PageReviewStatus) => lacksOwner || isOverdue,
  },
  unowned: { label: 'No owner', keeps: ({ lacksOwner }: PageReviewStatus) => lacksOwner },
  overdue: { label: 'Past review', keeps: ({ isOverdue }: PageReviewStatus) => isOverdue },
  all: { label: 'All pages', keeps: () => true },
};

/** The page that authors edit for each place: the current version's, or else the newest, in the default language. */
export function primaryPagesByPlace({ pages, localeSites }: Manifest): Map<Place, StoredPage> {
  const byPlace = new Map<Place, StoredPage>();
  for (const page of pages)
    if (page.title && page.locale === localeSites[0]?.locale && !byPlace.has(page.place)) byPlace.set(page.place, page);
  return byPlace;
}

export const listReviewStatuses = managerQuery(
  async (
    manager,
    { show = '', q = '', page }: Record<string, string | undefined>,
  ): Promise<Paged<PageReviewStatus>> => {
    const { fields, editedAt, recordOf } = visibleMetadata((await currentAccess()).metadata, manager);
    const today = new Date().toISOString().slice(0, 10);
    const all = [...primaryPagesByPlace(currentStore().manifest).values()];
    const hasCurrent = all.some(({ doc }) => doc?.version === CURRENT_VERSION);
    const { keeps } = Object.entries(REVIEW_FILTERS).find(([name]) => name === show)?.[1] ?? REVIEW_FILTERS.attention;
    // Blog posts, and pages that exist only in old versions, need no owner or review.
    const kept = all
      .filter(({ place }) => isInScope(manager, place))
      .filter(({ doc }) => show === 'all' || (doc && (doc.version === CURRENT_VERSION || !hasCurrent)));
    const rows = kept.map((stored): PageReviewStatus => {
      const record = recordOf(stored, editedAt(stored.place));
      const [owner = '', review = ''] = ['owner', 'review'].map((field) => formatFieldValue(fieldValue(record, field)));
      return {
        place: stored.place,
        title: stored.title,
        owner,
        review,
        lacksOwner: !owner && 'owner' in fields,
        isOverdue: Date.parse(review) < Date.parse(today),
      };
    });
    const matching = rows.filter(
      (row) =>
        keeps(row) &&
        foldCaseAndAccents(`${row.title} ${row.place} ${row.owner}`).includes(foldCaseAndAccents(q.trim())),
    );
    return paginate(
      matching.sort((a, b) => Number(b.isOverdue) - Number(a.isOverdue)),
      page,
    );
  },
);
