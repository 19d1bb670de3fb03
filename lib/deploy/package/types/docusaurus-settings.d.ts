import type { ThemeConfig } from './theme-config.js';

export type Severity = 'ignore' | 'log' | 'warn' | 'throw';

type Attributes = Record<string, string | number | boolean>;
type BrokenUrlHook = (broken: { sourceFilePath: string; url: string; node: unknown }) => string | undefined;

interface SourceFile {
  filePath: string;
  fileContent: string;
}

interface ParsedPage {
  frontMatter: Record<string, unknown>;
  content: string;
}

interface MarkdownSettings {
  /** `detect` reads .md files as plain Markdown, and .mdx files as MDX. The default is `mdx`. */
  format?: 'mdx' | 'md' | 'detect';
  mermaid?: boolean;
  emoji?: boolean;
  preprocessor?: (file: SourceFile) => string;
  parseFrontMatter?: (
    file: SourceFile & { defaultParseFrontMatter: (file?: SourceFile) => Promise<ParsedPage> },
  ) => Promise<ParsedPage>;
  anchors?: { maintainCase?: boolean };
  remarkRehypeOptions?: Record<string, unknown>;
  hooks?: { onBrokenMarkdownLinks?: Severity | BrokenUrlHook; onBrokenMarkdownImages?: Severity | BrokenUrlHook };
}

interface LocaleSettings {
  label?: string;
  htmlLang?: string;
  direction?: 'ltr' | 'rtl';
  path?: string;
  baseUrl?: string;
}

/** These mean what they do in `docusaurus.config.*`. */
export interface DocusaurusSettings {
  title?: string;
  tagline?: string;
  titleDelimiter?: string;
  favicon?: string;
  /** The site's origin, such as `https://docs.example.com`. */
  url?: string;
  /** The path that the site is served under, such as `/handbook/`. */
  baseUrl?: string;
  trailingSlash?: boolean;
  noIndex?: boolean;
  organizationName?: string;
  projectName?: string;
  onBrokenLinks?: Severity;
  onBrokenAnchors?: Severity;
  onBrokenMarkdownLinks?: Severity;
  onDuplicateRoutes?: Severity;
  staticDirectories?: string[];
  customFields?: Record<string, unknown>;
  /** Everyone is sent these, signed in or not. */
  headTags?: { tagName: string; attributes?: Attributes; innerHTML?: string }[];
  scripts?: (string | Attributes)[];
  stylesheets?: (string | Attributes)[];
  clientModules?: string[];
  i18n?: { defaultLocale?: string; locales?: string[]; path?: string; localeConfigs?: Record<string, LocaleSettings> };
  markdown?: MarkdownSettings;
  themeConfig?: ThemeConfig;
  presets?: unknown[];
  plugins?: unknown[];
  themes?: unknown[];
}

/** Docusaurus's settings that Carrel accepts but does not check. Only the classic theme reads `future` and `storage`. */
export interface IgnoredSettings {
  future?: unknown;
  storage?: unknown;
  webpack?: unknown;
  ssrTemplate?: unknown;
  deploymentBranch?: unknown;
  githubHost?: unknown;
  githubPort?: unknown;
  baseUrlIssueBanner?: unknown;
}
