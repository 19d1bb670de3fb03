export type Standing = 'visitor' | 'guest' | 'member' | 'admin';

/** Whoever asks, reduced to what the access rule looks at. */
export interface Reader {
  standing: Standing;
  personId?: string;
  /** In lower case, and without roles whose end date has passed. */
  roles: readonly string[];
  shareLinkIds?: readonly string[];
}

export const VISITOR: Reader = { standing: 'visitor', roles: [] };

export function isMember(reader: Reader): boolean {
  return reader.standing === 'member' || reader.standing === 'admin';
}

export function holdsAnyRole(reader: Reader, roles: readonly string[]): boolean {
  return roles.some((role) => reader.roles.includes(role));
}
