import type { Place } from '../access/place';
import type { LiveBlock, TocEntry } from '../mdx/body';
import type { LogoSettings, NavbarItemSettings, ThemeSettings } from '../site/config/theme-schema';
import type { Author, HtmlTag, Props } from '../site/model';
import type { DocData, ReaderData, SiteData, VersionData } from './api/data';
import type { NavItem } from './api/nav-items';
import type { PageContext } from './api/page-context';

// What `lib/reading` hands to the theme. All of it may be shown to the reader for whom it was made.

export interface LinkView {
  label?: string;
  html?: string;
  href?: string;
  className?: string;
  ariaLabel?: string;
  active?: boolean;
  /** It leads to another language, whose pages have another root. */
  reload?: boolean;
  target?: string;
}

export type NavbarEntry = { position: 'left' | 'right' } & (
  | ({ kind: 'link' } & LinkView)
  | ({ kind: 'menu'; items: LinkView[] } & LinkView)
  | { kind: 'html'; html: string; className?: string }
  | { kind: 'custom'; item: NavbarItemSettings }
);

export interface Brand {
  title?: string;
  href: string;
  logo?: LogoSettings;
}

export interface ModuleRef {
  url: string;
  serverFile: string;
  rendersHtml?: true;
}

/** What a site's own code is given, where a page has any. */
export interface LiveView {
  site: SiteData;
  pathname: string;
  doc?: DocData;
  version?: VersionData;
  latestVersion?: VersionData;
  route?: PageContext['route'];
  reader: ReaderData;
  theme?: ModuleRef;
}

export interface Frame {
  brand: Brand;
  locale: string;
  messages: Record<string, string>;
  theme: Pick<ThemeSettings, 'announcementBar' | 'colorMode' | 'docs'> & { navbarStyle?: string };
  navbar: NavbarEntry[];
  footer?: { style: string; logo?: LogoSettings; copyright?: string; columns: { title?: string; links: LinkView[] }[] };
  account?: { name: string; isAdmin: boolean };
  signInHref: string;
  /** The address of the open page, from which search learns the version and the language. */
  here: string;
  overrides: string[];
}

export interface HeadView {
  /** Missing where the page's own code sets it. */
  title?: string;
  tags: HtmlTag[];
  stylesheets: string[];
}

export type Chunk = { html: string } | (LiveBlock & { module: ModuleRef; holes: Chunk[][] });

export interface SidebarNode {
  label?: string;
  html?: string;
  href?: string;
  className?: string;
  locked?: true;
  active?: 'page' | 'above';
  /** Set for a category. */
  fold?: 'open' | 'closed' | 'fixed';
  /** Where a category with no page of its own leads in a browser with no script. */
  first?: string;
  /** Missing for a closed branch of a large sidebar. */
  items?: SidebarNode[];
}

export interface StepView {
  href: string;
  label: string;
}

export interface DocsChrome {
  sidebar?: { id: string; nodes: SidebarNode[] };
  breadcrumbs: { label: string; href?: string }[];
  previous?: StepView;
  next?: StepView;
  banner?: { kind: 'unreleased' | 'unmaintained'; label: string; latest?: StepView };
  badge?: string;
  className: string;
}

export interface Article {
  place: Place;
  /** Set where the text has no title of its own. */
  heading?: string;
  body: Chunk[];
  toc: TocEntry[];
  /** One entry for each rule that asks for a role. */
  roles: string[];
  notice?: 'unlisted' | 'draft';
  tags: StepView[];
  editUrl?: string;
  lastUpdate?: { at?: number; by?: string };
  markdownHref: string;
}

export interface PostView extends Article {
  title: string;
  href: string;
  date: string;
  minutes?: number;
  authors: Author[];
  isCut: boolean;
  /** What `useBlogPost` gives, where the site has its own `BlogPostItem`. */
  data?: Props;
}

export interface BlogChrome {
  recent?: { title: string; posts: (StepView & { active: boolean })[] };
  previous?: StepView;
  next?: StepView;
}

export type Screen =
  | ({ kind: 'doc'; article: Article } & DocsChrome)
  | ({ kind: 'cards'; title: string; description?: string; items: NavItem[]; back?: StepView } & DocsChrome)
  | { kind: 'page'; article: Article }
  | { kind: 'component'; body: Chunk[] }
  | { kind: 'tags'; title: string; tags: (StepView & { count: number })[] }
  | ({ kind: 'post'; post: PostView } & BlogChrome)
  | ({
      kind: 'posts';
      title: string;
      description?: string;
      author?: Author;
      back?: StepView;
      posts: PostView[];
    } & BlogChrome)
  | { kind: 'authors'; title: string; authors: (Author & { count: number })[] }
  | { kind: 'archive'; title: string; posts: (StepView & { date: string })[] };

export interface View {
  frame: Frame;
  head: HeadView;
  screen: Screen;
  live?: LiveView;
  /** Settings for the script that draws diagrams. */
  mermaid?: { url: string } & ThemeSettings['mermaid'];
}
