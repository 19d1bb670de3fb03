import type { Gate } from '../access/block';
import type { Rule } from '../access/rule';
import type { TableQuery } from '../metadata/query';
import type { HtmlTag, Props } from '../site/model';

export interface Gated {
  gates?: Gate[];
}

/** A hole in a page that is filled for each reader. */
export type Slot =
  | { kind: 'cards'; items?: Props[]; className?: string; field?: string }
  | { kind: 'table'; query: TableQuery }
  | { kind: 'ref'; id: string; fields?: string[]; label?: string; fallback?: string }
  | { kind: 'meta'; id?: string; field: string; fallback?: string }
  | { kind: 'see-also'; ids: string[]; field: string };

/** A block that runs in the browser. */
export interface LiveBlock {
  /** Names the module that holds its code. */
  entry: string;
  block: number;
  /** False where it failed on the server during the build, so that only the browser tries it. */
  onServer: boolean;
  /** Its code blocks, coloured ahead of time, so that the browser needs no highlighter. */
  coloured: Record<string, string[]>;
}

export type Part =
  | string
  | Slot
  | { kind: 'block'; rule: Rule; shown: Part[]; fallback: Part[] }
  /** `preview` is the HTML that it gave during the build. */
  | ({ kind: 'live'; holes: Part[][]; preview: string } & LiveBlock)
  | { kind: 'cut' };

export interface TocEntry {
  id: string;
  level: number;
  /** HTML. */
  value: string;
}

/** A compiled page: runs of HTML, and between them whatever depends on the reader or needs the browser. */
export interface Body {
  parts: Part[];
  toc: (TocEntry & Gated)[];
  head: (HtmlTag & Gated)[];
  stylesheets: string[];
  contentTitle?: string;
  /** The address of the file that the front matter's `image` names by its path. */
  image?: string;
}

/** The words under one heading, for search. */
export interface Section extends Gated {
  id: string;
  heading: string;
  text: string;
}
