import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import type { Place } from '../../access/place';
import { VISITOR } from '../../access/reader';
import { db } from '../../db/client';
import type { Grant } from '../../db/generated/client';
import { withBasePath } from '../../model/app-routes';
import { placeArgument } from '../../model/place-index';
import { isSuspended } from '../../policy/openings/source';
import { readAccess } from '../../policy/read-access';
import { absoluteHref } from '../../settings/origin';
import { currentStore } from '../../store/open';
import { randomSecret, sha256Hex } from '../../util/secrets';
import { DAY, formatDate, fromNow } from '../../util/time';
import { AuthorisationError } from '../actor';
import { editPlaceAccess, recordCurrentBuild, requirePlace, sourceOfPlace } from '../content/edit-place';
import * as input from '../input';
import { assertGrantOpens, grantTerms } from '../managers/grant-terms';
import { assertInScope, type ManagerScope, managerQuery } from '../managers/scope';
import { operation } from '../operation';

export const createShareLink = operation({
  requiredAuth: 'manager',
  input: z.object({ place: input.place, label: input.text(120), days: input.days(7) }),
  prepare: recordCurrentBuild,
  async run({ place, label, days }, change) {
    const { transaction, manager } = change;
    assertInScope(manager, place);
    const info = requirePlace(place);
    if (info.kind === 'site') throw new input.InputError('place', 'Share a page or a folder, not the whole site.');
    const secret = randomSecret();
    const asked = fromNow(days * DAY);
    const terms = manager && grantTerms(manager, place, asked, 'mayShare');
    const expiresAt = terms?.until ?? asked;
    const data = {
      id: randomUUID(),
      hash: sha256Hex(secret),
      label,
      createdBy: change.by,
      expiresAt,
      grants: { create: { place, until: expiresAt, source: sourceOfPlace(place), ...terms } },
    };
    await editPlaceAccess(change, { place }, () => transaction.shareLink.create({ data }));
    if (manager) {
      const { policy } = await readAccess(transaction, currentStore().manifest);
      assertGrantOpens(policy, { ...VISITOR, shareLinkIds: [data.id] }, info);
    }
    change.audit('link.create', place, `${label || 'no label'}, until ${formatDate(expiresAt)}`);
    return {
      message: `Anyone with this link can read ${place} until ${formatDate(expiresAt)}. It is shown only once.`,
      secret: absoluteHref(withBasePath(`/api/share/${secret}`)),
    };
  },
});

/** A link's grants on the places that the actor manages. One that was carried over leaves its old grant behind. */
function grantsInScope(manager: ManagerScope | undefined, grants: Grant[]): Grant[] {
  const isTheirs = (grant: Grant) =>
    !manager || (manager.covers(grant.place) && !isSuspended(currentStore().manifest, grant));
  return grants.filter((grant) => grant.movedTo === null && isTheirs(grant));
}

function mayRevoke(manager: ManagerScope | undefined, grants: Grant[]): boolean {
  if (!manager) return true;
  const own = grantsInScope(manager, grants).filter(({ managedPlace }) => managedPlace !== null);
  return grants.every((grant) => grant.movedTo !== null || own.includes(grant));
}

export const revokeShareLink = operation({
  requiredAuth: 'manager',
  input: z.object({ id: input.id }),
  async run({ id }, change) {
    const { transaction, audit, manager } = change;
    const link = await transaction.shareLink.findUnique({ where: { id }, include: { grants: true } });
    const [own] = grantsInScope(manager, link?.grants ?? []);
    if (!link || (manager && !own)) throw new input.InputError('id', 'That link is already revoked.');
    if (!mayRevoke(manager, link.grants)) throw new AuthorisationError('Only an admin can revoke this link.');
    const write = () => transaction.shareLink.delete({ where: { id } });
    await (manager && own ? editPlaceAccess(change, { place: own.place }, write) : write());
    audit('link.revoke', link.grants.map(({ place }) => placeArgument(place)).join(', '), link.label);
    return { message: 'Revoked the link.' };
  },
});

export interface ListedLink {
  id: string;
  places: Place[];
  label: string;
  createdBy: string;
  expiresAt: Date;
  mayRevoke: boolean;
}

/** The links that still work: all of them, or those to some places. An admin's label is for admins alone. */
export const listShareLinks = managerQuery(async (manager, places?: Place[]): Promise<ListedLink[]> => {
  const links = await db().shareLink.findMany({
    where: { expiresAt: { gt: new Date() }, ...(places && { grants: { some: { place: { in: places } } } }) },
    include: { grants: true },
    orderBy: { createdAt: 'desc' },
  });
  return links.flatMap(({ id, label, createdBy, expiresAt, grants }) => {
    const shared = grantsInScope(manager, grants).map(({ place }) => place);
    if (manager && !shared.some((place) => !places || places.includes(place))) return [];
    const isOwn = mayRevoke(manager, grants);
    return { id, label: isOwn ? label : '', createdBy, expiresAt, places: shared, mayRevoke: isOwn };
  });
});
