import { decide, type Reason } from '../../access/decide';
import type { Place } from '../../access/place';
import type { Grant, PlacedRule, RuleOrigin } from '../../access/policy';
import { VISITOR } from '../../access/reader';
import { describeRule } from '../../access/rule';
import { type Account, loadAccount, resolveReader } from '../../auth/account';
import { db } from '../../db/client';
import { placeDisplayName } from '../../model/place-index';
import { currentAccess } from '../../policy/current-access';
import { untilPhrase } from '../end-date';
import * as input from '../input';
import { assertInScope, managerQuery } from '../managers/scope';
import { requirePlace } from './edit-place';

export interface Explanation {
  allowed: boolean;
  /** A sentence that gives the person's account type and roles, or says why they cannot sign in. */
  who: string;
  /** Each step's `allowed` is the decision up to and including that step. */
  steps: { text: string; allowed: boolean }[];
}

export function describeOrigin(origin: RuleOrigin): string {
  if (origin.from === 'file') return `written in ${origin.file}`;
  if (origin.from === 'later-build') return `written in ${origin.file} in a later build`;
  if (origin.from === 'hold') return 'held after a file was moved or deleted';
  return `set ${origin.byManager ? 'by a manager' : 'in the database'}${origin.name ? ` for ${origin.name}` : ''}`;
}

function restrictionText({ place, rule, origin }: PlacedRule, met: boolean): string {
  if (rule.kind === 'roles' && rule.roles.length === 0)
    return `${place} is held for admins, until one confirms a move.`;
  const needs = rule.kind === 'members' ? 'is for members' : `needs the role ${describeRule(rule)}`;
  const answers = rule.kind === 'members' ? ['They are not one', 'They are one'] : ['They lack it', 'They hold it'];
  return `${placeDisplayName(place)} ${needs} (${describeOrigin(origin)}). ${answers[Number(met)]}.`;
}

function grantText({ place, grantee, until, manages }: Grant): string {
  return `${placeDisplayName(place)} is granted to ${grantee.kind === 'role' ? `their role ${grantee.role}` : 'them'}${manages ? ' as a manager' : ''}${untilPhrase(until)}.`;
}

function reasonText(reason: Reason): string {
  switch (reason.step) {
    case 'admin':
      return 'An admin reads everything.';
    case 'default':
      if (reason.siteDefault === 'public') return 'The site is public by default.';
      return `The site is for members by default. They are ${reason.allowed ? 'one' : 'not one'}.`;
    case 'public':
      return `${placeDisplayName(reason.by.place)} is public (${describeOrigin(reason.by.origin)})${reason.overruled ? ', but a restriction here or above overrules that' : ''}.`;
    case 'restriction':
      return restrictionText(reason.by, reason.met);
    case 'grant':
      return grantText(reason.by);
    case 'blocked-grant':
      return `${grantText(reason.by)} A manager made that grant, so it does not pass the rule of ${reason.at}.`;
  }
}

function describeAccount(account: Account): string {
  const reader = resolveReader(account);
  if (!reader) {
    const why = account.status && account.status !== 'active' ? `is ${account.status}` : 'may not sign in';
    return `${account.email} ${why}, and so reads as a signed-out visitor.`;
  }
  const roles =
    reader.roles.length > 0 ? `the role${reader.roles.length > 1 ? 's' : ''} ${reader.roles.join(', ')}` : 'no roles';
  return `${account.email} is ${reader.accountType === 'admin' ? 'an' : 'a'} ${reader.accountType} with ${roles}.`;
}

/** Whether a person can read a place, and each step on the way to that answer. A manager gets only the answer. */
export const explainAccess = managerQuery(async (manager, typed: string, place: Place): Promise<Explanation> => {
  assertInScope(manager, place);
  const email = input.email.safeParse(typed);
  if (!email.success) throw input.InputError.from(email.error);
  const account = await loadAccount(db(), email.data);
  const { policy } = await currentAccess();
  const { allowed, reasons } = decide(policy, resolveReader(account) ?? VISITOR, requirePlace(place).target);
  if (manager) return { allowed, who: email.data, steps: [] };
  return {
    allowed,
    who: describeAccount(account),
    steps: reasons.map((reason) => ({ text: reasonText(reason), allowed: reason.allowed })),
  };
});
