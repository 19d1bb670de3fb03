import { decide } from '../../access/decide';
import { writeAudit } from '../../admin/audit';
import { db } from '../../db/client';
import { waitFor } from '../../db/rate-limit';
import { endpoint } from '../../http/endpoint';
import { seeOther } from '../../http/responses';
import { leavesUnder, placesOf } from '../../places/place-list';
import { encodePath } from '../../site/urls';
import { currentStore } from '../../store/open';
import { DAY, fromNow, HOUR } from '../../time';
import { writtenCookie } from '../cookies';
import { MOST_SHARE_LINKS, shareSecretsFrom } from '../credential';
import { hashOf } from '../secrets';
import { visitFrom } from '../visit';
import { toSignIn } from './answer';

/** Moves a link's secret from the address into a cookie, so that it reaches images and stays out of referrers. */
export const openShareLink = endpoint<{ params: Promise<{ secret: string }> }>(async ({ headers }, { params }) => {
  const { secret } = await params;
  const { policy, client, email } = await visitFrom(headers);
  const link = await db().shareLink.findFirst({
    where: { hash: hashOf(secret), expiresAt: { gt: new Date() } },
    include: { grants: true },
  });
  if (!link) return toSignIn({ problem: 'dead-link' });

  const reader = { standing: 'visitor', roles: [], shareLinkIds: [link.id] } as const;
  const places = placesOf(currentStore().manifest);
  const shared = link.grants.flatMap(({ place }) => places.get(place) ?? []);
  const first = shared.flatMap(leavesUnder).find(({ target }) => decide(policy, reader, target).allowed);
  if (!first?.url) return toSignIn({ problem: 'dead-link' });

  if (!(await waitFor(db(), { key: `open ${link.id} from ${client}`, most: 1, window: HOUR }))) {
    const subject = shared.map(({ place }) => place).join(', ');
    await writeAudit(db(), { actor: email ?? 'visitor', client, action: 'link.open', subject, detail: link.label });
  }
  const secrets = [...new Set([secret, ...shareSecretsFrom(headers)])].slice(0, MOST_SHARE_LINKS);
  const path = encodePath(first.url);
  return seeOther(path, writtenCookie('share', secrets.join('.'), fromNow(30 * DAY)));
});
