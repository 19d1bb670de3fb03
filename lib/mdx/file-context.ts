import type { VFile } from 'vfile';
import type { Fault } from '../site/faults';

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
  /** What the steps learn about the file. */
  found: { headingIds: string[]; contentTitle?: string; links: { url: string; line?: number }[] };
}

export function contextOf(file: VFile): FileContext {
  return file.data.carrel as FileContext;
}
