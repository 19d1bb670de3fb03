import { counted } from '../counted';

export interface PreviewList {
  title: string;
  tone: 'good' | 'bad' | 'plain';
  count: number;
  /** The first few of them. */
  items: string[];
}

/** What an operation tells whoever asked for it, in a browser or a terminal. */
export interface Outcome {
  message: string;
  /** A token or a link that is stored only as a hash, and so can be shown only now. */
  secret?: string;
  lists?: PreviewList[];
  /** A page to load afresh, because the reader has changed. */
  goTo?: string;
  /** Nothing was saved: this is what would happen. */
  previewed?: true;
}

const MOST_ITEMS = 50;

export function listOf(title: string, tone: PreviewList['tone'], items: string[]): PreviewList[] {
  return items.length > 0 ? [{ title, tone, count: items.length, items: items.slice(0, MOST_ITEMS) }] : [];
}

/** One person by their address, and several by their number. */
export function named(emails: string[]): string {
  return emails.length === 1 ? String(emails[0]) : counted(emails.length, 'person', 'people');
}
