import * as z from 'zod';
import { consumeRateLimit } from '../../db/rate-limit';
import { accessRequestMail } from '../../mail/messages';
import { createReaderContext } from '../../reading/reader-context';
import { resolveUrlAccess } from '../../reading/resolve-url';
import { DAY } from '../../util/time';
import { UserError } from '../../util/user-error';
import { AuthorisationError } from '../actor';
import * as input from '../input';
import { operation, requireOwnSession } from '../operation';
import { findRequestRecipients } from './recipients';

const MAX_REQUESTS_PER_DAY = 10;

/**
 * The response reveals no more than the 403 page did: no title and no place. With `hideRestricted`, it does not reveal
 * whether the page exists.
 */
export const requestAccess = operation({
  requiredAuth: 'person',
  input: z.object({ path: input.text(2_000), note: input.text(1_000) }),
  async run({ path: href, note }, change) {
    const { transaction, actor, audit, mail, by } = change;
    if (actor.via !== 'session') throw new AuthorisationError('Only a reader can ask for access.');
    const context = createReaderContext(actor);
    const found = context.store.manifest.site.access.hideRestricted ? undefined : resolveUrlAccess(context, href);
    if (found?.allowed) return { message: 'You can read this page now.', goTo: found.href };
    if (!found?.place) throw new UserError('There is no page to ask for at this URL. Ask an admin directly.');

    const { personId } = requireOwnSession(change);
    const { place, path } = found;
    if (await transaction.accessRequest.count({ where: { personId, place, state: 'open' } })) {
      return { message: 'You have asked for this page already. You will get an email once it is answered.' };
    }
    if (
      await consumeRateLimit(transaction, { key: `requests of ${personId}`, max: MAX_REQUESTS_PER_DAY, windowMs: DAY })
    ) {
      throw new UserError(`You can send ${MAX_REQUESTS_PER_DAY} requests a day. Try again tomorrow.`);
    }
    await transaction.accessRequest.create({ data: { personId, place, path, note } });
    audit('request.send', place, note);
    for (const to of await findRequestRecipients(transaction, place))
      mail(accessRequestMail(to, { email: by, path, note }));
    return { message: 'Your request is sent. You will get an email once it is answered.' };
  },
});
