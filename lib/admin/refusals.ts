import type { Visit } from '../auth/visit';
import { db } from '../db/client';
import { waitFor } from '../db/rate-limit';
import { HOUR } from '../time';
import { auditName } from './actor';
import { writeAudit } from './audit';

/** Logs that a known person was turned away: once an hour for each thing, and within a limit, so nobody can flood the log. */
export async function recordRefusal(
  visit: Visit,
  action: 'page.refused' | 'admin.refused',
  asked: string,
): Promise<void> {
  if (visit.via === 'none' || visit.via === 'link' || visit.viewingAs) return;
  const who = auditName(visit);
  const subject = asked.replaceAll('\0', '').slice(0, 300);
  const wait = await waitFor(
    db(),
    { key: `refused ${who.actor} at ${subject}`, most: 1, window: HOUR },
    { key: `refused ${who.actor}`, most: 200, window: HOUR },
  );
  if (!wait)
    await writeAudit(db(), {
      ...who,
      action,
      subject,
      detail: visit.via === 'session' ? '' : `with a ${visit.via === 'jwt' ? 'JWT' : 'token'}`,
    });
}
