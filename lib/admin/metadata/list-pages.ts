import type { Place } from '../../access/place';
import { currentAccess } from '../../auth/current-access';
import { fieldValue, textOfValue } from '../../metadata/record';
import { recordOf } from '../../metadata/record-of';
import { folded } from '../../metadata/select';
import { CURRENT } from '../../site/docs/versions';
import type { Manifest, StoredPage } from '../../store/manifest';
import { currentStore } from '../../store/open';
import { adminQuery } from '../actor';
import { type Paged, pageOf } from '../paging';

export interface Upkeep {
  place: Place;
  title: string;
  owner: string;
  review: string;
  isOverdue: boolean;
}

export const UPKEEP_FILTERS = {
  attention: { label: 'Needs attention', keeps: ({ owner, isOverdue }: Upkeep) => !owner || isOverdue },
  unowned: { label: 'No owner', keeps: ({ owner }: Upkeep) => !owner },
  overdue: { label: 'Past review', keeps: ({ isOverdue }: Upkeep) => isOverdue },
  all: { label: 'All pages', keeps: () => true },
};

/** The page that authors edit for each place: the current version's, or else the newest, in the default language. */
export function editedPages({ pages, editions }: Manifest): Map<Place, StoredPage> {
  const byPlace = new Map<Place, StoredPage>();
  for (const page of pages)
    if (page.title && page.locale === editions[0]?.locale && !byPlace.has(page.place)) byPlace.set(page.place, page);
  return byPlace;
}

export const listUpkeep = adminQuery(
  async ({ show = '', q = '', page }: Record<string, string | undefined>): Promise<Paged<Upkeep>> => {
    const { fields, edited } = (await currentAccess()).metadata;
    const today = new Date().toISOString().slice(0, 10);
    const all = [...editedPages(currentStore().manifest).values()];
    const hasCurrent = all.some(({ doc }) => doc?.version === CURRENT);
    const { keeps } = Object.entries(UPKEEP_FILTERS).find(([name]) => name === show)?.[1] ?? UPKEEP_FILTERS.attention;
    // Posts and pages that only old versions have need no looking after.
    const kept = all.filter(({ doc }) => show === 'all' || (doc && (doc.version === CURRENT || !hasCurrent)));
    const rows = kept.map((stored): Upkeep => {
      const record = recordOf(stored, fields, edited.get(stored.place));
      const [owner = '', review = ''] = ['owner', 'review'].map((field) => textOfValue(fieldValue(record, field)));
      return {
        place: stored.place,
        title: stored.title,
        owner,
        review,
        isOverdue: Date.parse(review) < Date.parse(today),
      };
    });
    const matching = rows.filter(
      (row) => keeps(row) && folded(`${row.title} ${row.place} ${row.owner}`).includes(folded(q.trim())),
    );
    return pageOf(
      matching.sort((a, b) => Number(b.isOverdue) - Number(a.isOverdue)),
      page,
    );
  },
);
