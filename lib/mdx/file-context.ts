import type { VFile } from 'vfile';
import type { Fault } from '../site/faults';

/** The headings that turned out, when a page was rendered, to have a restricted block among their words. */
export interface Concealed {
  ids: string[];
  /** The levels of those that were rendered with no id, as a title is. */
  levels: number[];
}

/** What the steps of the compiler may ask about the world while they work on one file. */
export interface FileContext {
  path: string;
  siteFolder: string;
  /** The content folders from which links to files are counted. */
  roots: string[];
  staticFolders: string[];
  /** The address of the page that a file makes, in the language being compiled. */
  pageUrl(path: string): string | undefined;
  /** Whether a file exists. Asking makes the page depend on it. */
  exists(path: string): boolean;
  /** The address at which a file is served to those who may read it. */
  assetUrl(path: string): string;
  /** `line` counts in the text that the parser saw. */
  report(fault: Omit<Fault, 'file'> & { broken?: true }): void;
  /** Reports a fault only if a component turns out to be a restricted block under another name. */
  doubt(component: string, fault: Omit<Fault, 'file'>): void;
  concealed?: Concealed;
  /** What the steps learn about the file. */
  found: { headingIds: string[]; contentTitle?: string; image?: string; links: { url: string; line?: number }[] };
}

export function contextOf(file: VFile): FileContext {
  return file.data.carrel as FileContext;
}
