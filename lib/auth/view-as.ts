import { type Reader, VISITOR } from '../access/reader';
import { type Account, readerOf } from './admission';

export interface ViewingAs {
  /** Such as `the role hr` or `a signed-out visitor`. */
  label: string;
}

/** The reader that an admin borrows, from the session's `viewAs`. Someone who cannot sign in is a visitor. */
export function borrowedReader(viewAs: string, viewed?: Account | null): { reader: Reader; viewingAs: ViewingAs } {
  if (viewed) return { reader: readerOf(viewed) ?? VISITOR, viewingAs: { label: viewed.email } };
  if (viewAs === 'member')
    return { reader: { standing: 'member', roles: [] }, viewingAs: { label: 'a member with no roles' } };
  if (!viewAs.startsWith('role:')) return { reader: VISITOR, viewingAs: { label: 'a signed-out visitor' } };
  const role = viewAs.slice('role:'.length);
  return { reader: { standing: 'member', roles: [role] }, viewingAs: { label: `a member with the role ${role}` } };
}
