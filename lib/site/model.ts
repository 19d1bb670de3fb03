import type { Target } from '../access/policy';
import type { CarrelSettings } from './config/carrel-schema';
import type { ThemeSettings } from './config/theme-schema';
import type { RoutePattern } from './route-pattern';
import type { UrlStyle } from './urls';

export type Props = Record<string, unknown>;

export interface HtmlTag {
  tagName: string;
  attributes: Record<string, string | boolean>;
  innerHTML?: string;
}

export interface SiteSettings extends UrlStyle, CarrelSettings {
  title: string;
  tagline: string;
  url?: string;
  titleDelimiter: string;
  favicon?: string;
  organizationName?: string;
  projectName?: string;
  noIndex: boolean;
  headTags: HtmlTag[];
  /** HTML that plugins put before and after the page. */
  bodyHtml: { before: string; after: string };
  customFields: Props;
}

export interface Tag {
  label: string;
  url: string;
  description?: string;
}

export interface DocFacts {
  instance: string;
  version: string;
  id: string;
  slug: string;
  /** The folder of its file, from the docs folder and without number prefixes. */
  folder: string;
  /** The sidebar that the page shows. */
  sidebar?: string;
  /** Ids that front matter gives in place of the neighbours. `null` means none. */
  previous?: string | null;
  next?: string | null;
  paginationLabel?: string;
}

export interface Page extends Target {
  /** The path of its file from the site folder. Only an untranslated page in several languages shares it. */
  source: string;
  locale: string;
  /** Decoded, with the base URL. */
  url: string;
  title: string;
  description: string;
  frontMatter: Props;
  /** Numbers of the front matter that parsing shortened, such as 1.10, by their dotted keys. */
  writtenNumbers?: Record<string, string>;
  tags: Tag[];
  unlisted?: boolean;
  editUrl?: string;
  lastUpdate?: { at?: number; by?: string };
  doc?: DocFacts;
  post?: PostFacts;
  /** Set for a React page or a plugin's route, which draws its own frame. */
  route?: RoutePattern & { context: Props };
}

export interface Author {
  name?: string;
  title?: string;
  description?: string;
  url?: string;
  imageUrl?: string;
  /** Set where the author has a page on the site. */
  pageUrl?: string;
}

export interface PostFacts {
  blog: string;
  /** In ISO form. */
  date: string;
  authors: Author[];
}

export interface Blog {
  id: string;
  url: string;
  title: string;
  description: string;
  sidebarTitle: string;
  sidebarCount?: number;
  postsPerPage?: number;
  pagePath: string;
  tagsUrl: string;
  authorsUrl: string;
  archiveUrl?: string;
  showReadingTime: boolean;
  ascending: boolean;
  feed: { types: string[]; title?: string; description?: string; copyright?: string; limit?: number };
}

/** What a plugin has set with `setGlobalData`. It is for those who may read the plugin's place. */
export interface GlobalData extends Target {
  name: string;
  id: string;
  data: unknown;
}

interface ItemLook {
  className?: string;
  customProps?: Props;
  description?: string;
}

export interface GeneratedIndex {
  url: string;
  title?: string;
  description?: string;
}

export interface CategoryItem extends ItemLook {
  type: 'category';
  label: string;
  /** Set where the label is that of the category's own page: what those who cannot read that page see. */
  plainLabel?: string;
  collapsible: boolean;
  collapsed: boolean;
  docId?: string;
  index?: GeneratedIndex;
  /** Its pages stay out of the sidebar and out of previous and next. */
  hideItems?: boolean;
  items: SidebarItem[];
}

export type SidebarItem =
  | CategoryItem
  | ({ type: 'doc' | 'ref'; id: string; label: string } & ItemLook)
  | ({ type: 'link'; href: string; label: string } & ItemLook)
  | ({ type: 'html'; value: string; defaultStyle?: boolean } & ItemLook);

/** Its target is the docs folder as a whole. */
export interface Version extends Target {
  name: string;
  label: string;
  /** The path at which its docs start. */
  url: string;
  isLast: boolean;
  banner?: 'unreleased' | 'unmaintained';
  badge: boolean;
  noIndex: boolean;
  className: string;
  tagsUrl: string;
  sidebars: Record<string, SidebarItem[]>;
}

export interface DocsInstance {
  id: string;
  url: string;
  breadcrumbs: boolean;
  versions: Version[];
}

export interface Language {
  locale: string;
  label: string;
  htmlLang: string;
  direction: 'ltr' | 'rtl';
  baseUrl: string;
}

/** The site in one language. */
export interface Edition extends Language {
  theme: ThemeSettings;
  instances: DocsInstance[];
  blogs: Blog[];
  globalData: GlobalData[];
  /** Translations of interface strings, by id. */
  messages: Record<string, string>;
}
