import type { PluggableList } from 'unified';
import type { Severity } from './docusaurus-settings.js';

interface VersionOptions {
  label?: string;
  path?: string;
  banner?: 'none' | 'unreleased' | 'unmaintained';
  badge?: boolean;
  noIndex?: boolean;
  className?: string;
}

/** These mean what they do in Docusaurus's docs plugin. */
export interface DocsOptions {
  id?: string;
  /** The folder that holds the docs. The default is `docs`. */
  path?: string;
  /** The URL path of the docs. `/` serves them at the root. */
  routeBasePath?: string;
  include?: string[];
  exclude?: string[];
  breadcrumbs?: boolean;
  numberPrefixParser?: boolean | ((name: string) => { filename: string; numberPrefix?: number });

  sidebarPath?: string | false;
  sidebarCollapsible?: boolean;
  sidebarCollapsed?: boolean;
  sidebarItemsGenerator?(args: object): unknown;

  editUrl?: string | ((page: Record<string, string>) => string | undefined);
  editLocalizedFiles?: boolean;
  editCurrentVersion?: boolean;
  showLastUpdateTime?: boolean;
  showLastUpdateAuthor?: boolean;

  tags?: string | false | null;
  tagsBasePath?: string;
  onInlineTags?: Severity;

  disableVersioning?: boolean;
  includeCurrentVersion?: boolean;
  lastVersion?: string;
  onlyIncludeVersions?: string[];
  versions?: Record<string, VersionOptions>;

  admonitions?: boolean | { keywords?: string[]; extendDefaults?: boolean };
  remarkPlugins?: PluggableList;
  rehypePlugins?: PluggableList;
  recmaPlugins?: PluggableList;
  beforeDefaultRemarkPlugins?: PluggableList;
  beforeDefaultRehypePlugins?: PluggableList;

  docsRootComponent?: string;
  docVersionRootComponent?: string;
  docRootComponent?: string;
  docItemComponent?: string;
  docTagsListComponent?: string;
  docTagDocListComponent?: string;
  docCategoryGeneratedIndexComponent?: string;
}
