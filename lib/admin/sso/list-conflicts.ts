import { CONFLICT_REASONS, type ConflictKind } from '../../auth/sso/conflicts';
import { db } from '../../db/client';
import { adminQuery } from '../actor';

const KEEPS_OLD_EMAIL = 'They go on signing in under their present email, and this is not asked again.';

/** What accepting and rejecting each kind of conflict does. */
const OUTCOMES: Record<ConflictKind, { accept: string; reject: string }> = {
  'other-account': {
    accept:
      'The new account gets all their roles and grants, and the old one is signed out. Accept only if both belong to the same person.',
    reject: 'The new account stays refused. If it is someone else’s, change the email of the person here to free it.',
  },
  'from-admin-email': {
    accept: 'Their email changes, and they stay an admin. Then take the old email out of ADMIN_EMAILS.',
    reject: KEEPS_OLD_EMAIL,
  },
  'to-admin-email': { accept: 'Their email changes, and that makes them an admin.', reject: KEEPS_OLD_EMAIL },
  'email-taken': {
    accept:
      'Their email changes, once the other person has been given another. To have this account sign in as the other person instead, unlink it.',
    reject: KEEPS_OLD_EMAIL,
  },
  'not-allowed': {
    accept: 'Their email changes, and they become a member who no longer depends on the allow-list.',
    reject: 'Their account stays refused for as long as it has the new email.',
  },
  'leaves-sso-only': {
    accept: 'Their email changes. They can then sign in with a mailed code, even after leaving the provider.',
    reject: KEEPS_OLD_EMAIL,
  },
};

/** The newest conflicts, and how many there are in all. */
export const listConflicts = adminQuery(async (limit: number) => {
  const [rows, total] = await Promise.all([
    db().ssoConflict.findMany({ include: { person: true }, orderBy: { at: 'desc' }, take: limit }),
    db().ssoConflict.count(),
  ]);
  const items = rows.map(({ id, issuer, subject, email, name, at, person, ...row }) => {
    const kind = row.kind as ConflictKind;
    const title =
      kind === 'other-account' ? `Another account claims ${email}` : `${person.email} is now ${email} at the provider`;
    const account = `${name ? `${name}, ` : ''}${subject} at ${issuer}`;
    return { id, at, title, account, personId: person.id, reason: CONFLICT_REASONS[kind], ...OUTCOMES[kind] };
  });
  return { items, total };
});

export type ListedConflict = Awaited<ReturnType<typeof listConflicts>>['items'][number];
