import { decide, type Reason, rulesAt } from '../../access/decide';
import { chainTo, type Place } from '../../access/place';
import { describeRule } from '../../access/rule';
import { currentAccess } from '../../auth/current-access';
import { db } from '../../db/client';
import { ruleOf } from '../../db/read-access';
import { leavesUnder, placesOf } from '../../places/place-list';
import { currentStore } from '../../store/open';
import { adminQuery } from '../actor';
import { pageOf } from '../paging';
import { everyone } from '../people/everyone';
import { audienceOf } from './audience';
import { revisionOf } from './edit-place';
import { originName } from './explain';
import { grantsWhere } from './list-access';

/** The step that settled it, in a word or two. */
function decidedBy(reasons: Reason[], roles: readonly string[]): string {
  const last = reasons.findLast((reason) => reason.step !== 'public' || !reason.overruled);
  if (last?.step === 'admin') return 'Admin';
  if (last?.step === 'grant') return last.by.holder.kind === 'role' ? `Granted to ${last.by.holder.role}` : 'Granted';
  if (last?.step === 'public' || (last?.step === 'default' && last.siteDefault === 'public')) return 'Public';
  const rule = last?.step === 'restriction' ? last.by.rule : undefined;
  return rule?.kind === 'roles' ? `Role ${rule.roles.filter((role) => roles.includes(role)).join(', ')}` : 'Member';
}

/** Who can read a place and why, with what an admin needs to change that. */
export const placeDetails = adminQuery(async (place: Place, page?: string) => {
  const { manifest } = currentStore();
  const info = placesOf(manifest).get(place);
  if (!info) return undefined;
  const chain = chainTo(place);
  // Read first, so that a change made while the rest is read shows as a conflict and is never overwritten.
  const revision = await revisionOf(db(), place);
  const [{ policy, holds }, own, grants, people] = await Promise.all([
    currentAccess(),
    db().rule.findUnique({ where: { place } }),
    grantsWhere({ place: { in: chain } }),
    everyone(db()),
  ]);

  const readers = people
    .filter(({ reader }) => decide(policy, reader, info.target).allowed)
    .sort((a, b) => (a.email < b.email ? -1 : 1));
  const { items, ...paging } = pageOf(readers, page, 10);
  const steps = chain.flatMap((step) => rulesAt(policy, info.target, step));
  return {
    place,
    revision,
    grants,
    kind: info.kind,
    title: info.title,
    url: info.url,
    pages: leavesUnder(info).length,
    audience: audienceOf(policy, info.target),
    siteDefault: policy.siteDefault,
    mayPublish: manifest.site.access.adminsMayPublish,
    isHeld: holds.some((hold) => hold.place === place),
    rule: own ? ruleOf(own) : undefined,
    rules: steps.map(({ place: at, rule, origin }) => ({
      place: at,
      rule: describeRule(rule),
      origin: originName(origin),
    })),
    readers: {
      ...paging,
      items: items.map(({ email, reader }) => ({
        email,
        personId: reader.personId ?? '',
        why: decidedBy(decide(policy, reader, info.target).reasons, reader.roles),
      })),
    },
  };
});
