import type { Page } from './model';

/** Which of the site's content plugins a page belongs to, and so which remark plugins it gets. */
export interface Owner {
  kind: 'docs' | 'pages' | 'blogs';
  id: string;
}

/** What the compiler needs to know of a page's file. */
export interface PageSource {
  path: string;
  content: string;
  lineOffset: number;
  contentTitle?: string;
  owner?: Owner;
  /** Its content was written by Carrel to show a React component, and is MDX whatever the site's format. */
  generated?: boolean;
  /** The folders from which its links to other files are counted, the translated one first. */
  roots: string[];
  /** The line after which a post is left out of lists. */
  cutAtLine?: number;
  /** The original of a translated page, which other pages' links name. */
  original?: string;
}

export interface LoadedPage {
  page: Page;
  source: PageSource;
  draft: boolean;
}
