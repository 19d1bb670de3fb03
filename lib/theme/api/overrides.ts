export type Safety = 'safe' | 'unsafe' | 'forbidden';

/** Used inside pages, and so bundled with each page that needs them. */
export const CONTENT_OVERRIDES = [
  'MDXComponents',
  'Admonition',
  'Admonition/Types',
  'CodeBlock',
  'Details',
  'Heading',
  'Tabs',
  'TabItem',
  'Mermaid',
  'DocCard',
  'DocCardList',
  'MDXComponents/A',
  'MDXComponents/Img',
  'MDXComponents/Code',
];

/** Wrapped around every page, outermost first. They keep their state from one page to the next. */
export const PROVIDER_OVERRIDES = ['Root', 'Layout/Provider'];

/** The parts of the page around the text, which the server renders unless the site has its own. */
export const FRAME_OVERRIDES = [
  'Layout',
  'AnnouncementBar',
  'Navbar',
  'Logo',
  'SearchBar',
  'ColorModeToggle',
  'Footer',
  'Footer/Copyright',
  'DocSidebar',
  'DocItem',
  'DocItem/Layout',
  'DocItem/Content',
  'DocItem/Footer',
  'DocItem/Metadata',
  'DocItem/Paginator',
  'DocItem/TOC/Desktop',
  'DocItem/TOC/Mobile',
  'DocBreadcrumbs',
  'DocVersionBadge',
  'DocVersionBanner',
  'EditThisPage',
  'TOC',
  'NotFound',
  'NotFound/Content',
  'BlogPostItem',
] as const;

export type FramePart = (typeof FRAME_OVERRIDES)[number];

export const NAVBAR_TYPES = 'NavbarItem/ComponentTypes';

/** What goes into the one module that every page of the site loads. */
export const THEME_OVERRIDES: string[] = [...PROVIDER_OVERRIDES, ...FRAME_OVERRIDES, NAVBAR_TYPES, 'DocCard'];

/** The server's own filtering, which no file of a site may take the place of. */
export const FORBIDDEN_OVERRIDES = ['Restricted', 'DocTable', 'DocRef', 'DocMeta', 'SeeAlso'];

/** An unsafe component takes props, or has markup, that a later version may change. */
const UNSAFE = /^(Layout|DocItem|DocItem\/Layout|DocSidebar|Navbar|BlogPostItem|Tabs|TabItem|Mermaid|NavbarItem\/.*)$/;

export function safetyOf(name: string): Safety | undefined {
  if (FORBIDDEN_OVERRIDES.includes(name)) return 'forbidden';
  if (![...CONTENT_OVERRIDES, ...THEME_OVERRIDES].includes(name)) return undefined;
  return UNSAFE.test(name) ? 'unsafe' : 'safe';
}
