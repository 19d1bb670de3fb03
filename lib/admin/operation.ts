import type { z } from 'zod';
import { loadAccount, resolveAccountType } from '../auth/account';
import { hasAdmin } from '../auth/first-admin';
import { type AuditAction, type AuditEvent, writeAudit } from '../db/audit';
import type { Database } from '../db/client';
import { withWriteLock } from '../db/lock';
import type { MailMessage } from '../mail/message';
import { sendMail } from '../mail/send';
import { isPreview } from '../settings/deployment';
import { pluralize } from '../util/pluralize';
import { UserError } from '../util/user-error';
import { type Actor, AuthorisationError, auditIdentity, authorise, isAdministrative, type RequiredAuth } from './actor';
import { InputError } from './input';
import { reloadScope } from './managers/reload-scope';
import { type ManagerScope, requireScope } from './managers/scope';
import type { OperationResult, PreviewList } from './operation-result';

export interface ChangeContext {
  transaction: Database;
  actor: Actor;
  /** Set if the operation is open to managers and the actor is one. It was read under the write lock. */
  manager?: ManagerScope;
  /** The actor as the audit log names them. */
  by: string;
  audit(action: AuditAction, subject: string, detail?: string): void;
  /** Sends a mail once the change is saved. */
  mail(message: MailMessage): void;
  /** Adds lists to a preview. They are worked out after the rollback, so that slow work holds no lock. */
  review(step: () => Promise<PreviewList[]>): void;
}

interface OperationDefinition<Input, Prepared> {
  requiredAuth: RequiredAuth;
  input: z.ZodType<Input>;
  /** Runs before the transaction, for work that opens a transaction of its own. */
  prepare?(): Promise<Prepared>;
  run(input: Input, change: ChangeContext, prepared: Prepared): Promise<OperationResult>;
}

export interface Operation {
  (actor: Actor, input: unknown, options?: { preview?: boolean }): Promise<OperationResult>;
  requiredAuth: RequiredAuth;
}

const MAIL_TIMEOUT_MS = 45_000;

class DryRunRollback {
  constructor(readonly outcome: OperationResult) {}
}

/**
 * The request context was loaded before the write lock was taken, so another admin may have demoted the actor since.
 */
async function assertStillAdmin(transaction: Database, actor: Actor): Promise<void> {
  if (actor.via === 'command-line') return;
  if (resolveAccountType(await loadAccount(transaction, actor.email ?? '')) !== 'admin')
    throw new AuthorisationError('You are no longer an admin.');
}

async function sendQueuedMail(
  outcome: OperationResult,
  mails: MailMessage[],
  requiredAuth: RequiredAuth,
): Promise<OperationResult> {
  let unsent = 0;
  const deadline = Date.now() + MAIL_TIMEOUT_MS;
  for (const message of mails) if (Date.now() > deadline || !(await sendMail(message))) unsent++;
  if (unsent === 0 || !isAdministrative(requiredAuth)) return outcome;
  return {
    ...outcome,
    message: `${outcome.message} ${pluralize(unsent, 'mail')} could not be sent. The log says why.`,
  };
}

/**
 * Every change runs in one order: authorise, validate, write with its audit rows in one transaction, then mail.
 * A preview is the same run rolled back, so it cannot differ from what saving does.
 */
export function operation<Input, Prepared = unknown>({
  requiredAuth,
  input,
  prepare,
  run,
}: OperationDefinition<Input, Prepared>): Operation {
  async function perform(actor: Actor, given: unknown, { preview = false } = {}): Promise<OperationResult> {
    authorise(actor, requiredAuth);
    const scope = requiredAuth === 'manager' ? requireScope(actor) : undefined;
    if (isAdministrative(requiredAuth) && isPreview())
      throw new UserError('A preview deployment cannot change access.');
    const parsed = input.safeParse(given);
    if (!parsed.success) throw InputError.from(parsed.error);
    const prepared = (await prepare?.()) as Prepared;

    const who = auditIdentity(actor);
    const events: AuditEvent[] = [];
    const mails: MailMessage[] = [];
    const reviews: (() => Promise<PreviewList[]>)[] = [];
    const audit: ChangeContext['audit'] = (action, subject, detail) => events.push({ ...who, action, subject, detail });
    try {
      const outcome = await withWriteLock(async (transaction) => {
        const manager = scope && (await reloadScope(transaction, scope));
        if (isAdministrative(requiredAuth) && !manager) await assertStillAdmin(transaction, actor);
        const hadAdmin = await hasAdmin(transaction);
        const result = await run(
          parsed.data,
          {
            transaction,
            actor,
            manager,
            by: who.actor,
            audit,
            mail: (mail) => mails.push(mail),
            review: (step) => reviews.push(step),
          },
          prepared,
        );
        if (hadAdmin && !(await hasAdmin(transaction))) {
          throw new UserError('That would leave the site with no admin. Make someone else an admin first.');
        }
        if (preview) throw new DryRunRollback(result);
        await writeAudit(transaction, events);
        return result;
      });
      return await sendQueuedMail(outcome, mails, requiredAuth);
    } catch (error) {
      if (!(error instanceof DryRunRollback)) throw error;
      const lists = [error.outcome.lists ?? [], ...(await Promise.all(reviews.map((step) => step())))].flat();
      return { message: 'Nothing is saved yet.', lists, previewed: true };
    }
  }
  return Object.assign(perform, { requiredAuth });
}

/**
 * Returns the actor's session, for operations on their own account. Throws if there is none, as on the command line.
 */
export function requireOwnSession({ actor }: ChangeContext): { id: string; personId: string } {
  if (actor.via === 'command-line' || !actor.session) throw new AuthorisationError('Sign in to do this.');
  return actor.session;
}
