import { mayBorrow } from './decide';
import type { Place } from './place';
import type { Policy } from './policy';
import { meetsRule, type Reader } from './reader';
import type { Rule } from './rule';

/** The rule of a part of a page that comes from a file in another folder, named by its path in the site folder. */
export interface BorrowedRule {
  kind: 'borrowed';
  file: string;
  page: Place;
}

/** The rule of a footnote that several blocks use. A reader needs all the conditions of one of them. */
interface AnyOfRule {
  kind: 'any';
  of: BlockCondition[][];
}

export type BlockRule = Rule | BorrowedRule | AnyOfRule;

/**
 * One `<Restricted>` or borrowed block that encloses some content. With `fallback`, the content is shown only to readers
 * who fail the rule.
 */
export interface BlockCondition {
  rule: BlockRule;
  fallback?: true;
}

/** Everything that decides whether a block is shown. */
export interface BlockViewer {
  reader: Reader;
  policy: Policy;
  /** The place of each file that a page borrows. */
  borrowed: Record<string, Place>;
}

export function meetsBlockRule(viewer: BlockViewer, rule: BlockRule): boolean {
  const { reader, policy, borrowed } = viewer;
  if (rule.kind === 'any') return rule.of.some((conditions) => meetsBlockConditions(viewer, conditions));
  if (rule.kind !== 'borrowed') return meetsRule(reader, rule);
  const place = borrowed[rule.file];
  return place !== undefined && mayBorrow(policy, reader, place, rule.page);
}

/** Whether a reader of the page is shown the content inside these nested blocks. */
export function meetsBlockConditions(viewer: BlockViewer, conditions: readonly BlockCondition[] = []): boolean {
  return conditions.every(({ rule, fallback = false }) => meetsBlockRule(viewer, rule) !== fallback);
}

export function isInRestrictedBlock(conditions: readonly BlockCondition[] = []): boolean {
  return conditions.some(({ rule }) => rule.kind !== 'borrowed');
}

export function rolesInBlockRule(rule: BlockRule): string[] {
  if (rule.kind === 'any') return rule.of.flat().flatMap((condition) => rolesInBlockRule(condition.rule));
  return rule.kind === 'roles' ? rule.roles : [];
}
