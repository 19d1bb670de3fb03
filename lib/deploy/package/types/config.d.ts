// The files of this folder import nothing else from lib/, since a site that installed Carrel cannot compile its source.
// tests/deploy/types.integration.test.ts fails when they differ from the schemas.
import type { DocsOptions } from './docs-options.js';
import type { DocusaurusSettings, IgnoredSettings } from './docusaurus-settings.js';

export interface AccessSettings {
  /** Who reads a page that has no rule. The default is `members`. */
  default?: 'members' | 'public';
  /** Answers 404 instead of 403, so readers cannot tell that a page exists, or request access. */
  hideRestricted?: boolean;
  /** Lets admins make a page or folder public. */
  adminsMayPublish?: boolean;
  /** The plugins whose `postBuild` files follow the usual rules. Otherwise only admins may get them. */
  openPluginFiles?: string[];
}

export interface FieldSettings {
  type: 'text' | 'number' | 'date' | 'version' | 'choice' | 'person';
  /** The heading of its column in tables. */
  label?: string;
  /** Makes the build report each doc that lacks it. */
  required?: boolean;
  /** For a `choice`: each value, with the colour of its badge. */
  choices?: Record<string, 'gray' | 'blue' | 'green' | 'yellow' | 'red' | 'purple'>;
  /** Who may see its values: `members`, a role or a list of roles. */
  access?: string | string[];
}

export interface CspSettings {
  /** Sources to allow besides the built-in ones, by directive. */
  add?: Record<string, string[]>;
  /** Sources to allow instead of the built-in ones, by directive. */
  replace?: Record<string, string[]>;
  /** Has browsers report violations without blocking them. */
  reportOnly?: boolean;
}

export interface RobotsSettings {
  /** Serves a robots.txt that bars AI crawlers. On by default. */
  txt?: boolean;
  /** Adds a `noai, noimageai` meta tag. On by default. */
  meta?: boolean;
  /** Sends the same as `X-Robots-Tag`. On by default. */
  header?: boolean;
  /** Marks every page that is not public `noindex`. On by default. */
  noindex?: boolean;
  /** Answers 403 to the listed crawlers. On by default. */
  block?: boolean;
  /** User agents that replace the built-in list. */
  crawlers?: string[];
  /** User agents to add to the list. */
  moreCrawlers?: string[];
}

/** What `carrel.config.*` exports. Where `docusaurus.config.*` sets the same key, this file wins. */
export interface Config extends DocusaurusSettings, IgnoredSettings {
  access?: AccessSettings;
  /** `classic` is the site's installed Docusaurus theme. By default Carrel chooses, and prints why. */
  theme?: 'classic' | 'carrel';
  /** The options of the docs plugin, for a site with no `presets`. */
  docs?: DocsOptions;
  /** Moves Carrel's own pages, such as `{ search: '/find' }`. */
  routes?: { login?: string; account?: string; admin?: string; search?: string };
  /** Front matter keys with a type, which the build checks. */
  fields?: Record<string, FieldSettings>;
  /** Turns a video URL in a paragraph of its own into a player. */
  embedVideos?: boolean;
  /** Changes the content security policy. */
  csp?: CspSettings;
  robots?: RobotsSettings;
}
