import { z } from 'zod';
import type { Database } from '../../db/client';
import { waitFor } from '../../db/rate-limit';
import { requestMail } from '../../mail/messages';
import { placeAt } from '../../places/place-at';
import { readingFor } from '../../reading/reading';
import { environment } from '../../settings/environment';
import { DAY } from '../../time';
import { UserError } from '../../user-error';
import { Refusal } from '../actor';
import * as input from '../input';
import { operation, ownSession } from '../operation';

const MOST_A_DAY = 10;
const MOST_ADMINS_MAILED = 10;

async function adminAddresses(database: Database): Promise<string[]> {
  const fixed = environment().ADMIN_EMAILS;
  const people = await database.person.findMany({ where: { OR: [{ standing: 'admin' }, { email: { in: fixed } }] } });
  const blocked = new Set(people.filter(({ status }) => status !== 'active').map(({ email }) => email));
  const all = new Set([...fixed, ...people.map(({ email }) => email)]);
  return [...all].filter((email) => !blocked.has(email)).slice(0, MOST_ADMINS_MAILED);
}

/** It tells the asker nothing that the refusal had not: no title and no place, and nothing at all on a site that hides. */
export const requestAccess = operation({
  clearance: 'person',
  input: z.object({ path: input.text(2_000), note: input.text(1_000) }),
  async run({ path: href, note }, change) {
    const { transaction, actor, audit, mail, by } = change;
    if (actor.via === 'command-line') throw new Refusal('Only a reader can ask for access.');
    const reading = readingFor(actor);
    const found = reading.store.manifest.site.access.hideRestricted ? undefined : placeAt(reading, href);
    if (found?.allowed) return { message: 'You can read this page now.', goTo: found.href };
    if (!found?.place) throw new UserError('There is no page to ask for at this address. Ask an admin directly.');

    const { personId } = ownSession(change);
    const { place, path } = found;
    if (await transaction.accessRequest.count({ where: { personId, place, state: 'open' } })) {
      return { message: 'You have asked for this page already. You will get a mail once an admin answers.' };
    }
    if (await waitFor(transaction, { key: `requests of ${personId}`, most: MOST_A_DAY, window: DAY })) {
      throw new UserError(`You can send ${MOST_A_DAY} requests a day. Try again tomorrow.`);
    }
    await transaction.accessRequest.create({ data: { personId, place, path, note } });
    audit('request.send', place, note);
    for (const admin of await adminAddresses(transaction)) mail(requestMail(admin, { email: by, path, note }));
    return { message: 'Your request is sent. You will get a mail once an admin answers.' };
  },
});
