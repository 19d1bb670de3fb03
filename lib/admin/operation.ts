import type { z } from 'zod';
import { accountOf, standingOf } from '../auth/admission';
import { hasAdmin } from '../auth/first-admin';
import { counted } from '../counted';
import type { Database } from '../db/client';
import { changeAlone } from '../db/lock';
import type { Message } from '../mail/message';
import { sendMail } from '../mail/send';
import { isPreview } from '../settings/deployment';
import { UserError } from '../user-error';
import { type Actor, auditName, authorise, type Clearance, Refusal } from './actor';
import { type AuditAction, type AuditEvent, writeAudit } from './audit';
import { InputError } from './input';
import type { Outcome } from './outcome';

export interface Change {
  transaction: Database;
  actor: Actor;
  /** The actor as the audit log names them. */
  by: string;
  audit(action: AuditAction, subject: string, detail?: string): void;
  /** Sends a mail once the change is saved. */
  mail(message: Message): void;
}

interface Definition<Input> {
  clearance: Clearance;
  input: z.ZodType<Input>;
  /** Runs before the transaction, for work that takes its own. */
  prepare?(): Promise<unknown>;
  run(input: Input, change: Change): Promise<Outcome>;
}

export interface Operation {
  (actor: Actor, input: unknown, options?: { preview?: boolean }): Promise<Outcome>;
  clearance: Clearance;
}

const LONGEST_MAILING_MS = 45_000;

class Rehearsed {
  constructor(readonly outcome: Outcome) {}
}

/** The visit was looked up before the lock was taken, and another admin may have acted in between. */
async function assertStillAdmin(transaction: Database, actor: Actor): Promise<void> {
  if (actor.via === 'command-line') return;
  if (standingOf(await accountOf(transaction, actor.email ?? '')) !== 'admin')
    throw new Refusal('You are no longer an admin.');
}

async function withMailSent(outcome: Outcome, mails: Message[], clearance: Clearance): Promise<Outcome> {
  let unsent = 0;
  const deadline = Date.now() + LONGEST_MAILING_MS;
  for (const message of mails) if (Date.now() > deadline || !(await sendMail(message))) unsent++;
  if (unsent === 0 || clearance !== 'admin') return outcome;
  return {
    ...outcome,
    message: `${outcome.message} ${counted(unsent, 'mail')} could not be sent: see the server's output.`,
  };
}

/**
 * Every change runs in one order: authorise, validate, write with its audit rows in one transaction, then mail.
 * A preview is the same run rolled back, so it cannot differ from what saving does.
 */
export function operation<Input>({ clearance, input, prepare, run }: Definition<Input>): Operation {
  async function perform(actor: Actor, given: unknown, { preview = false } = {}): Promise<Outcome> {
    authorise(actor, clearance);
    if (clearance === 'admin' && isPreview()) throw new UserError('A preview deployment cannot change access.');
    const parsed = input.safeParse(given);
    if (!parsed.success) throw InputError.from(parsed.error);
    await prepare?.();

    const who = auditName(actor);
    const events: AuditEvent[] = [];
    const mails: Message[] = [];
    const audit: Change['audit'] = (action, subject, detail) => events.push({ ...who, action, subject, detail });
    try {
      const outcome = await changeAlone(async (transaction) => {
        if (clearance === 'admin') await assertStillAdmin(transaction, actor);
        const hadAdmin = await hasAdmin(transaction);
        const result = await run(parsed.data, {
          transaction,
          actor,
          by: who.actor,
          audit,
          mail: (mail) => mails.push(mail),
        });
        if (hadAdmin && !(await hasAdmin(transaction))) {
          throw new UserError('That would leave the site with no admin. Make someone else an admin first.');
        }
        if (preview) throw new Rehearsed(result);
        await writeAudit(transaction, events);
        return result;
      });
      return await withMailSent(outcome, mails, clearance);
    } catch (error) {
      if (error instanceof Rehearsed)
        return { message: 'Nothing is saved yet.', lists: error.outcome.lists, previewed: true };
      throw error;
    }
  }
  return Object.assign(perform, { clearance });
}

/** The session of an operation that is about the actor's own things. */
export function ownSession({ actor }: Change): { id: string; personId: string } {
  if (actor.via === 'command-line' || !actor.session) throw new Refusal('Sign in to do this.');
  return actor.session;
}
