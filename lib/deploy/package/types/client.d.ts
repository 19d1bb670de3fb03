import type {
  ActivePlugin,
  DocData,
  DocQuery,
  DocRecord,
  DocsInstance,
  NavCategory,
  NavItem,
  VersionData,
  VersionDoc,
  VersionWithDocs,
} from './client-data.js';

export type * from './client-data.js';

/** The docs of the page's version that match, of those that the reader may read. */
export function useDocQuery(query?: DocQuery): DocRecord[];
/** Gives `undefined` for a doc that does not exist, and for one that the reader may not read. */
export function useDocById(id: string | undefined): DocRecord | undefined;
/** The current doc. It throws on any other kind of page. */
export function useDoc(): DocData;
/** The current doc's version. It throws on any other kind of page. */
export function useDocsVersion(): VersionData & {
  version: string;
  docs: Record<string, DocRecord> | undefined;
  docsSidebars: Record<string, NavItem[]> | undefined;
};

/** The page's sidebar, as the reader sees it. */
export function useDocsSidebar(): { name: string; items: NavItem[] } | null;
export function useSidebarBreadcrumbs(): NavItem[];
/** It throws if the page is in no category. */
export function useCurrentSidebarCategory(): NavCategory;
export function useCurrentSidebarSiblings(): NavItem[];
export function findFirstSidebarItemLink(item: NavItem): string | undefined;
export function filterDocCardListItems(items: NavItem[]): NavItem[];

export function useAllDocsData(): Record<string, DocsInstance>;
export function useDocsData(pluginId?: string): DocsInstance;
export function useVersions(pluginId?: string): VersionWithDocs[];
export function useActiveVersion(pluginId?: string): VersionWithDocs | undefined;
export function useLatestVersion(pluginId?: string): VersionWithDocs | undefined;
export function useDocsVersionCandidates(pluginId?: string): VersionWithDocs[];
export function useActivePlugin(): ActivePlugin | undefined;
export function useActivePluginAndVersion():
  | { activePlugin: ActivePlugin | undefined; activeVersion?: VersionWithDocs }
  | undefined;
export function useActiveDocContext(pluginId?: string): {
  activeVersion?: VersionWithDocs;
  activeDoc?: VersionDoc;
  alternateDocVersions: Record<string, VersionDoc>;
};
export function useDocVersionSuggestions(pluginId?: string): {
  latestDocSuggestion?: VersionDoc;
  latestVersionSuggestion?: VersionWithDocs;
};
/** Carrel stores no preference, so this is always the version in the URL. */
export function useDocsPreferredVersion(pluginId?: string): {
  preferredVersion: VersionWithDocs | null;
  savePreferredVersionName(): void;
};
