import type { Target } from '../access/policy';

export interface SiteSettings {
  title: string;
  baseUrl: string;
  access: { default: 'public' | 'members'; hideRestricted: boolean; adminsMayPublish: boolean };
}

export interface Page extends Target {
  /** The path of its file from the site folder. No two pages share one. */
  source: string;
  /** Decoded, with the base URL. */
  url: string;
  title: string;
  description: string;
  frontMatter: Record<string, unknown>;
  /** Set for docs, and not for pages in `src/pages`. */
  doc?: { instance: string; version: string; id: string };
}

export interface DocsInstance {
  id: string;
}
