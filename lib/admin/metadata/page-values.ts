import type { Place } from '../../access/place';
import { currentAccess } from '../../auth/current-access';
import { fieldValue, textOfValue } from '../../metadata/record';
import { recordOf } from '../../metadata/record-of';
import { currentStore } from '../../store/open';
import { adminQuery } from '../actor';
import { editedPages } from './list-pages';
import { revisionOfValues } from './set-values';

/** Each field of one page, with what its file says and what an admin has set. */
export const pageValues = adminQuery(async (place: Place) => {
  const page = editedPages(currentStore().manifest).get(place);
  if (!page) return undefined;
  const { fields, edited } = (await currentAccess()).metadata;
  const own = new Map(Object.entries(edited.get(place) ?? {}));
  const written = recordOf(page, fields);
  const values = Object.entries(fields).map(([name, definition]) => ({
    name,
    definition,
    inFile: textOfValue(fieldValue(written, name)),
    value: own.get(name) ?? '',
  }));
  return { title: page.title, url: written.url, fields, values, seen: revisionOfValues(edited.get(place)) };
});
