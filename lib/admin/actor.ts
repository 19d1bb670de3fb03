import type { Visit } from '../auth/visit';
import { UserError } from '../user-error';

/** Whoever can run a command can reach the database, and so is trusted like an admin. */
export const COMMAND_LINE = { via: 'command-line' } as const;

export type Actor = Visit | typeof COMMAND_LINE;

/** `admin` and `person` need a session of one's own. `session` also takes one that is viewing as someone else. */
export type Clearance = 'admin' | 'person' | 'session';

export class Refusal extends UserError {}

/** A token, a share link or another issuer's JWT reads pages, and never manages anything. */
export function isCleared(actor: Actor, clearance: Clearance): boolean {
  if (actor.via === 'command-line') return true;
  if (actor.via !== 'session') return false;
  if (clearance === 'session') return true;
  return !actor.viewingAs && (clearance === 'person' || actor.reader.standing === 'admin');
}

export function authorise(actor: Actor, clearance: Clearance): void {
  if (isCleared(actor, clearance)) return;
  if (actor.via !== 'session') throw new Refusal('Sign in to do this.');
  throw new Refusal(
    actor.viewingAs ? 'Nothing can be changed while you view the site as someone else.' : 'Only an admin can do this.',
  );
}

export function auditName(actor: Actor): { actor: string; client: string } {
  return actor.via === 'command-line'
    ? { actor: 'command line', client: '' }
    : { actor: actor.email ?? actor.name ?? 'visitor', client: actor.client };
}

/** A look-up that only admins may make. */
export function adminQuery<Rest extends unknown[], Result>(query: (...rest: Rest) => Promise<Result>) {
  return async (actor: Actor, ...rest: Rest): Promise<Result> => {
    authorise(actor, 'admin');
    return query(...rest);
  };
}
