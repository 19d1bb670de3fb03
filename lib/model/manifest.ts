import type { BlockCondition } from '../access/block';
import type { Place } from '../access/place';
import type { FileRestriction } from '../access/policy';
import type { RoutingConfig } from './app-routes';
import type { Body } from './body';
import type { PageTable } from './catalog';
import type { LocaleSite, Page, Props, SiteSettings } from './site';

export interface StoredPage extends Page {
  /** The hash under which the store keeps the compiled body. */
  body: string;
  /** The hash of the source below the front matter, used to recognise a page after it moves. */
  fingerprint: string;
  /** The roles that its `<Restricted>` blocks name. */
  blockRoles: string[];
  /** The hash of the blob with its text split by heading, from which search takes snippets. */
  sections: string;
  /** How many words every reader of it sees. */
  words: number;
  /** Set where it has a live code block. */
  runsCode?: true;
  /** The site's files that it imports. */
  imports?: string[];
  /** Tailwind's rules for classes that are not in the site's open stylesheet. */
  stylesheets?: Body['stylesheets'];
}

export interface LiveModule {
  url: string;
  /** The server-rendering build of this module, in the store's `code` folder. */
  serverFile: string;
  /** Set where it imports `react-dom/server`. */
  rendersHtml?: true;
  stylesheets: string[];
  /** The scripts that it imports at once. */
  preloads?: string[];
  /** The data that the module uses, out of the data that varies by reader or is not sent with every page. */
  needs: DataDependency[];
  messageIds: string[];
  /** The keys of `themeConfig` and `customFields`, and the names and ids of plugins, that its code mentions. */
  names: string[];
}

export type DataDependency = 'docs' | 'instances' | 'globalData' | 'customFields' | 'carrel';

/**
 * How a use of a file was found. `certain` is rendered or imported, `likely` is named by a component or a static HTML page
 * that the page loads, and `guess` is any other text that looks like the file's URL.
 */
export type Evidence = 'certain' | 'likely' | 'guess';

export interface FileUse {
  /** The `source` of the page that uses the file. */
  page: string;
  conditions?: BlockCondition[];
}

export interface StoredFile {
  blob: string;
  size: number;
  /** Set for files in `static/`. */
  place?: Place;
  /**
   * Who may read the file: everyone (`open`), anyone who may read any page (`site`), readers of the file's own place
   * (`place`), or readers of a listed page or block that uses it.
   */
  readers: 'open' | 'site' | 'place' | FileUse[];
  /** Set where its uses are only guessed. A guess may only narrow, so its readers must be able to read its place too. */
  isGuessed?: true;
  /** Set for a file from a plugin's `postBuild`, which may list or copy any page. It is the place of that plugin. */
  writtenBy?: Place;
  /** The site's files that it is a copy or a bundle of. It keeps the restrictions of their folders. */
  madeFrom?: string[];
}

/** What the site's own Docusaurus theme needs beside the content. */
export interface ClassicBuild {
  version: string;
  future: Props;
  siteStorage: Props;
  /** The place of each route component in the bundle's list, by `componentKey`. */
  components: Record<string, number>;
  /** Replaces the theme's stylesheet for languages that are written in the other direction than the default one. */
  mirroredStylesheet?: string;
  /** The stylesheets of pages that have global rules. Docusaurus applies those to every page. */
  globalStylesheets: string[];
  /** The stylesheets that are part of the theme's. Linking one again would change the order of its rules. */
  joinedStylesheets: string[];
}

export function componentKey(kind: 'docs' | 'blogs' | 'pages', id: string, option: string): string {
  return `${kind} ${id} ${option}`;
}

/** Everything about one build of a site but the bodies of its pages and files. */
export interface Manifest {
  id: string;
  /** When these files became the newest build, in milliseconds. A revert has the old id and a new time. */
  builtAt: number;
  site: SiteSettings;
  routing: RoutingConfig;
  restrictions: FileRestriction[];
  pages: StoredPage[];
  /** The site in each of its languages, the default one first. */
  localeSites: LocaleSite[];
  /** By decoded path, base URL included. */
  files: Record<string, StoredFile>;
  /** The place of each file that lies among the content and is used by a page, by its path in the site folder. */
  borrowed: Record<string, Place>;
  /** The text of each file that pages import, as a blob. `carrel audit` uses it to tell shared text from a copy. */
  importedTexts: Record<string, string>;
  /** Maps a decoded path with no trailing slash to the URL that it redirects to. */
  redirects: Record<string, string>;
  /** The URLs of the site's own stylesheets. */
  stylesheets: string[];
  /** The code that runs in browsers, by the name that a live block gives. */
  modules: Record<string, LiveModule>;
  /** The site's own theme components, which are all in the module named `theme`. */
  overrides: string[];
  /** Set where the site's own Docusaurus theme draws its pages. Its code is the module named `theme`. */
  classic?: ClassicBuild;
  mermaidUrl?: string;
  serverFiles: string[];
  /** The blobs of the search index. */
  search: string[];
  /** The hash of this build's snapshot for move detection, stored so that a new process need not compute it again. */
  snapshotHash?: string;
  /** Set by the store, and not enumerable, so that a changed copy of the manifest does not inherit it. Use `pageTableOf`. */
  table?: PageTable;
}
