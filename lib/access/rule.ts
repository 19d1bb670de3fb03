export type Restriction = { kind: 'members' } | { kind: 'roles'; roles: string[] };
export type Rule = { kind: 'public' } | Restriction;

const ROLE_NAME = /^[\p{L}\p{N}][\p{L}\p{N}\p{M} _.:/&+-]{0,63}$/u;

export function normalizeRoleName(name: string): string {
  return name.normalize('NFC').trim().toLowerCase();
}

/** Why a name cannot be a role's, or nothing if it can. */
export function roleNameProblem(name: string): string | undefined {
  const role = normalizeRoleName(name);
  if (role === 'public' || role === 'members') return `"${role}" is a rule of its own and cannot be a role name`;
  if (ROLE_NAME.test(role)) return undefined;
  return `"${name}" is not a valid role name: use up to 64 letters, digits, spaces or _ . : / & + -, starting with a letter or digit`;
}

/** Reads a rule as authors write it: `public`, `members`, a role or a list of roles. */
export function parseRule(written: unknown): { rule: Rule } | { problem: string } {
  const words = Array.isArray(written) ? written : [written];
  if (words.length === 0) return { problem: 'the list of roles is empty' };
  if (!words.every((word) => typeof word === 'string')) {
    return { problem: `${JSON.stringify(written) ?? 'nothing'} is not a rule` };
  }
  const roles = [...new Set(words.map(normalizeRoleName))].sort();
  const [only] = roles;
  if (roles.length === 1 && (only === 'public' || only === 'members')) return { rule: { kind: only } };
  const problem = words.map(roleNameProblem).find(Boolean);
  return problem ? { problem } : { rule: { kind: 'roles', roles } };
}

/**
 * A rule with no roles is described as "admins". Authors cannot write one: it only comes from a hold on a page whose
 * file moved.
 */
export function describeRule(rule: Rule): string {
  return rule.kind === 'roles' ? rule.roles.join(' or ') || 'admins' : rule.kind;
}

/** A rule from the two columns in which the database keeps it. */
export function ruleFromRow({ kind, roles }: { kind: Rule['kind']; roles: string[] }): Rule {
  return kind === 'roles' ? { kind, roles } : { kind };
}
