import * as z from 'zod';
import { normalizeRoleName, roleNameProblem } from '../access/rule';
import { parseEmail } from '../util/email';
import { UserError } from '../util/user-error';
import { parseEndDate } from './end-date';

/** A validation error, with the name of the field to fix. */
export class InputError extends UserError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }

  static from({ issues: [issue] }: z.ZodError): InputError {
    return new InputError(String(issue?.path[0] ?? ''), issue?.message ?? 'That cannot be used.');
  }
}

export function text(maxLength: number) {
  return z
    .string('Enter some text.')
    .trim()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .regex(/^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u, 'Remove the control characters.')
    .default('');
}

export const id = z.string('Choose one.').regex(/^[\w-]{1,64}$/, 'That is not a valid id.');

/** The exact name of a place. The empty string is the whole site. */
export const place = z
  .string('Choose a place.')
  .max(1_000)
  .refine((name) => !name.includes('\0'), 'That is not a valid place.');

/** A checked checkbox sends `on`, and the CLI passes `true`. */
export const flag = z
  .unknown()
  .optional()
  .transform((value) => value === true || value === 'on');

export const accountType = z.enum(['guest', 'member', 'admin'], 'Choose guest, member or admin.');

export function invalidEmailMessage(typed: string): string {
  return `"${typed.slice(0, 80)}" is not an email address. Write one such as name@example.com.`;
}

export const email = z.string('Enter an email address.').transform((typed, context) => {
  const parsed = parseEmail(typed);
  if (!parsed) context.addIssue(typed.trim() ? invalidEmailMessage(typed) : 'Enter an email address.');
  return parsed ?? '';
});

export const role = z.string('Enter a role.').transform((typed, context) => {
  const problem = typed.trim() ? roleNameProblem(typed) : 'Enter a role';
  if (problem) context.addIssue(`${problem}.`);
  return normalizeRoleName(typed);
});

/** A list, which a form sends as a repeated field, or as one text with commas. */
function listOf(item: z.ZodType<string, string>) {
  const items = (given: unknown) =>
    [given ?? []]
      .flat()
      .flatMap((part) => (typeof part === 'string' ? part.split(/[,;\n]/).filter((word) => word.trim()) : part));
  return z
    .preprocess(items, z.array(item).max(1_000, 'Choose at most 1,000 at a time.'))
    .transform((all) => [...new Set(all)]);
}

export const roles = listOf(role).default([]);

export const emails = listOf(email).refine((all) => all.length > 0, 'Choose at least one person.');

export const until = text(40).transform((typed, context) => {
  const read = typed ? parseEndDate(typed) : { date: null };
  if ('problem' in read) context.addIssue(read.problem);
  else if (read.date && read.date <= new Date()) context.addIssue(`${typed} has already passed. Choose a later date.`);
  return 'date' in read ? read.date : null;
});

export function days(fallback: number) {
  const error = 'Choose from 1 to 365 days.';
  return z.coerce.number({ error }).int({ error }).min(1, { error }).max(365, { error }).default(fallback);
}

/** Treats an empty string as missing, because that is what a form sends for a blank field. */
export function optional<Output>(schema: z.ZodType<Output>) {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional());
}
