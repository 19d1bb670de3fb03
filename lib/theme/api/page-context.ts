import { createContext, type ReactNode, useContext } from 'react';
import type { Props } from '../../site/model';
import type { DocData, ReaderData, SiteData, VersionData } from './data';
import { type Messages, messagesFrom } from './messages';

/** Thrown where code asks during the build for what only a request can know. */
export class NeedsReader extends Error {}

export interface PageContext {
  site: SiteData;
  /** Decoded, with the base URL. */
  pathname: string;
  doc?: DocData;
  version?: VersionData;
  latestVersion?: VersionData;
  /** The site's own theme components, by name. */
  overrides: Record<string, unknown>;
  colour(code: string, language: string): string[];
  /** True where React itself renders, so that hooks work and marks for the build do not. */
  live?: boolean;
  reader?: ReaderData;
  /** Carrel's own parts of the page, as the server rendered them. */
  originals?: Record<string, ReactNode>;
  holes?: ReactNode[];
  /** During the build, a route with parameters has none. */
  route?: { params?: Record<string, string>; path: string; context: Props };
  post?: Props;
  navigate?(href: string, replace?: boolean): void;
}

export const LiveContext = createContext<PageContext | undefined>(undefined);

let building: PageContext | undefined;

/** Makes a page the current one for code that runs during the build, and gives the function that undoes it. */
export function whileBuilding(context: PageContext): () => void {
  const before = building;
  building = context;
  return () => {
    building = before;
  };
}

let lastLive: PageContext | undefined;

/** Unlike a real hook, this also works while the build calls components with no React renderer. */
export function usePage(): PageContext {
  const context = building ?? useContext(LiveContext);
  if (!context) throw new Error("This hook works only inside a site's page");
  if (typeof document !== 'undefined') lastLive = context;
  return context;
}

/** The site's data for a function that is no hook, and so may be called while rendering or at any other time. */
export function currentSite(): SiteData | undefined {
  try {
    return usePage().site;
  } catch {
    return lastLive?.site;
  }
}

export function useReaderData<K extends keyof ReaderData>(part: K): NonNullable<ReaderData[K]> {
  const data = usePage().reader?.[part];
  if (!data) throw new NeedsReader(`The page was sent no "${part}"`);
  return data;
}

export function useMessages(): Messages {
  return messagesFrom(usePage().site.messages);
}
