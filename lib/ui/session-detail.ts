import type { ListedSession } from '../admin/sessions/list-sessions';
import { dayOf, minuteOf } from '../time';

export function sessionDetail({ createdAt, method, client, expiresAt }: ListedSession): string {
  return `${minuteOf(createdAt)} by ${method}${client === 'unknown' ? '' : ` from ${client}`} · ends ${dayOf(expiresAt)}`;
}
