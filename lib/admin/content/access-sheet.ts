import type { Place } from '../../access/place';
import { chainTo } from '../../access/place';
import { placeLabel } from '../../places/place-list';
import { dayOf } from '../../time';
import type { Actor } from '../actor';
import { untilPhrase } from '../end-date';
import { listShareLinks } from '../links/share-links';
import { roleNames } from '../roles/list-roles';
import { placeDetails } from './place-details';

/** Everything that the access editor shows, as plain JSON: it opens in the admin pages and over a page itself. */
export async function accessSheet(actor: Actor, place: Place, page?: string) {
  const details = await placeDetails(actor, place, page);
  if (!details) return undefined;
  const [roles, links] = await Promise.all([roleNames(actor), listShareLinks(actor, chainTo(place))]);
  return {
    ...details,
    label: placeLabel(place),
    roles,
    grants: details.grants.map((grant) => ({ ...grant, until: untilPhrase(grant.until) })),
    links: links.map((link) => ({ ...link, expiresAt: dayOf(link.expiresAt) })),
  };
}

export type AccessSheet = NonNullable<Awaited<ReturnType<typeof accessSheet>>>;
