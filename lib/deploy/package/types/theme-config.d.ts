/** Any other key is allowed, since the classic theme and a site's own components read more than Carrel does. */
interface OtherKeys {
  [key: string]: unknown;
}

interface Logo extends OtherKeys {
  src: string;
  srcDark?: string;
  alt?: string;
  href?: string;
  width?: number | string;
  height?: number | string;
  className?: string;
}

interface Link extends OtherKeys {
  label?: string | number;
  html?: string;
  to?: string;
  href?: string;
  prependBaseUrlToHref?: boolean;
  className?: string;
  target?: string | null;
  'aria-label'?: string;
}

interface NavbarLink extends Link {
  type?: string;
  position?: 'left' | 'right';
  value?: string;
  docId?: string;
  sidebarId?: string;
  docsPluginId?: string;
  activeBasePath?: string;
  activeBaseRegex?: string;
  dropdownActiveClassDisabled?: boolean;
  versions?: string[] | Record<string, { label?: string }>;
}

interface NavbarItem extends NavbarLink {
  items?: NavbarLink[];
  dropdownItemsBefore?: NavbarLink[];
  dropdownItemsAfter?: NavbarLink[];
}

interface Navbar extends OtherKeys {
  title?: string;
  logo?: Logo;
  style?: 'dark' | 'primary';
  hideOnScroll?: boolean;
  items?: NavbarItem[];
}

interface FooterEntry extends Link {
  title?: string | null;
  items?: Link[];
}

interface PrismTheme {
  plain?: Record<string, unknown>;
  styles?: { types: string[]; style: Record<string, unknown>; languages?: string[] }[];
}

interface Prism extends OtherKeys {
  theme?: PrismTheme;
  darkTheme?: PrismTheme;
  defaultLanguage?: string;
  magicComments?: { className: string; line?: string; block?: { start: string; end: string } }[];
}

export interface ThemeConfig extends OtherKeys {
  navbar?: Navbar;
  footer?: { style?: 'dark' | 'light'; logo?: Logo; copyright?: string; links?: FooterEntry[] };
  announcementBar?: {
    id?: string | number;
    content: string;
    backgroundColor?: string;
    textColor?: string;
    isCloseable?: boolean;
  };
  colorMode?: { defaultMode?: 'light' | 'dark'; disableSwitch?: boolean; respectPrefersColorScheme?: boolean };
  docs?: { sidebar?: { hideable?: boolean; autoCollapseCategories?: boolean } } & OtherKeys;
  tableOfContents?: { minHeadingLevel?: number; maxHeadingLevel?: number };
  prism?: Prism;
  mermaid?: { theme?: { light?: string; dark?: string }; options?: Record<string, unknown> };
  /** The picture for link previews. */
  image?: string;
  /** The attributes of meta tags for every page. */
  metadata?: Record<string, unknown>[];
}
