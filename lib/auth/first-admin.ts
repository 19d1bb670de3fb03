import { writeAudit } from '../admin/audit';
import { type Database, db } from '../db/client';
import type { Session } from '../db/generated/client';
import { changeAlone } from '../db/lock';
import { appHref } from '../routing/app-routes';
import { isDeployed } from '../settings/deployment';
import { environment } from '../settings/environment';
import { DAY, fromNow } from '../time';
import { clientAddress } from './client-address';
import { hashOf, randomSecret } from './secrets';
import { openSession } from './sessions';

/** Whether anyone who can sign in is an admin, by the database or by `ADMIN_EMAILS`. */
export async function hasAdmin(database: Database): Promise<boolean> {
  const named = [...new Set(environment().ADMIN_EMAILS)];
  const blocked = await database.person.count({ where: { email: { in: named }, status: { not: 'active' } } });
  return (
    blocked < named.length || (await database.person.count({ where: { standing: 'admin', status: 'active' } })) > 0
  );
}

/** A link that makes the first admin, on a server that is not deployed and has none. */
export async function firstAdminLink(origin: string): Promise<string | undefined> {
  if (isDeployed() || (await hasAdmin(db()))) return undefined;
  const secret = randomSecret();
  await db().setupLink.create({ data: { hash: hashOf(secret), expiresAt: fromNow(DAY) } });
  return origin + appHref('login', `/setup?token=${secret}`);
}

export async function isSetupLinkGood(secret: string, database: Database = db()): Promise<boolean> {
  if (isDeployed() || (await hasAdmin(database))) return false;
  return (await database.setupLink.count({ where: { hash: hashOf(secret), expiresAt: { gt: new Date() } } })) > 0;
}

/** Spends the link: makes the admin and signs them in. */
export function claimFirstAdmin(secret: string, email: string, headers: Headers): Promise<Session | undefined> {
  return changeAlone(async (transaction) => {
    if (!(await isSetupLinkGood(secret, transaction))) return undefined;
    await transaction.setupLink.deleteMany();
    const admin = { standing: 'admin', status: 'active' } as const;
    await transaction.person.upsert({ where: { email }, create: { email, ...admin }, update: admin });
    const client = clientAddress(headers);
    await writeAudit(transaction, {
      actor: email,
      client,
      action: 'person.add',
      subject: email,
      detail: 'first admin',
    });
    return openSession(transaction, { email, method: 'setup' }, headers);
  });
}
