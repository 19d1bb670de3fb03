type Props = Record<string, unknown>;
type Scalar = string | number | boolean;

interface Operators extends Partial<Record<'gt' | 'gte' | 'lt' | 'lte', Scalar>> {
  not?: Scalar | Scalar[];
  contains?: Scalar;
  exists?: boolean;
}

export interface DocQuery {
  /** A folder of the docs. */
  from?: string;
  /** For each field: a value to equal, a list of which one must match, or operators that must all hold. */
  where?: Record<string, Scalar | Scalar[] | Operators>;
  /** Field names. A leading `-` sorts in descending order. */
  sort?: string | string[];
  limit?: number;
}

export interface DocRecord {
  id: string;
  title: string;
  description: string;
  url: string;
  version?: string;
  locale: string;
  sidebar?: string;
  /** The file's folder inside the docs folder, without number prefixes. */
  folder: string;
  tags: string[];
  lastUpdated?: string;
  /** Front matter and the values that admins set, without the fields that the reader may not see. */
  metadata: Props;
}

export interface DocData {
  metadata: Props & { id?: string; title: string; permalink: string; sidebar?: string };
  frontMatter: Props;
  contentTitle?: string;
  toc: { id: string; level: number; value: string }[];
  assets: Props;
}

interface NavItemBase {
  className?: string;
  customProps?: Props;
  description?: string;
  /** Whether the item has a restriction of its own. */
  locked?: boolean;
}

export interface NavLink extends NavItemBase {
  type: 'link';
  label: string;
  href: string;
  docId?: string;
  isRef?: boolean;
}

export interface NavCategory extends NavItemBase {
  type: 'category';
  label: string;
  href?: string;
  docId?: string;
  collapsible: boolean;
  collapsed: boolean;
  hideItems?: boolean;
  isDescribedByPage?: boolean;
  items: NavItem[];
}

export type NavItem = NavLink | NavCategory | ({ type: 'html'; value: string; defaultStyle?: boolean } & NavItemBase);

export interface VersionData {
  pluginId: string;
  name: string;
  label: string;
  path: string;
  isLast: boolean;
  banner: 'unreleased' | 'unmaintained' | null | undefined;
  badge: boolean;
  noIndex: boolean;
  className: string;
}

export interface VersionDoc {
  id: string;
  path: string;
  sidebar?: string;
}

export interface VersionWithDocs extends VersionData {
  mainDocId?: string;
  docs: VersionDoc[];
}

export interface DocsInstance {
  path: string;
  versions: VersionWithDocs[];
}

export interface ActivePlugin {
  pluginId: string;
  pluginData: DocsInstance;
}
