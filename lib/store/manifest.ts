import type { Gate } from '../access/block';
import type { Place } from '../access/place';
import type { FileRestriction } from '../access/policy';
import type { Routing } from '../routing/app-routes';
import type { Edition, Page, SiteSettings } from '../site/model';

export interface StoredPage extends Page {
  /** The hash under which the store keeps the compiled body. */
  body: string;
  /** The hash of the source below the front matter, by which a moved page is known again. */
  fingerprint: string;
  /** The roles that its `<Restricted>` blocks name. */
  blockRoles: string[];
  /** The hash of its words by heading, from which search takes its snippets. */
  sections: string;
  /** How many words every reader of it sees. */
  words: number;
}

export interface LiveModule {
  url: string;
  /** Its twin for rendering on the server, in the store's `code` folder. */
  serverFile: string;
  /** Set where it imports `react-dom/server`. */
  rendersHtml?: true;
  stylesheets: string[];
  /** What it asks for of the data that differs between readers or is not for every page. */
  needs: Need[];
  messageIds: string[];
}

export type Need = 'docs' | 'instances' | 'globalData' | 'customFields';

export interface FileUse {
  /** The `source` of the page that uses the file. */
  page: string;
  gates?: Gate[];
}

export interface StoredFile {
  blob: string;
  size: number;
  /** Set for files in `static/`. */
  place?: Place;
  /** `open` is for everyone, `site` for whoever may read any page, `place` follows the file's own place, and a list follows those who use the file. */
  readers: 'open' | 'site' | 'place' | FileUse[];
}

/** Everything about one build of a site but the bodies of its pages and files. */
export interface Manifest {
  id: string;
  site: SiteSettings;
  routing: Routing;
  restrictions: FileRestriction[];
  pages: StoredPage[];
  /** The site in each of its languages, the default one first. */
  editions: Edition[];
  /** By decoded path, base URL included. */
  files: Record<string, StoredFile>;
  /** From a decoded path with no last slash to an address. */
  redirects: Record<string, string>;
  /** The addresses of the site's own stylesheets. */
  stylesheets: string[];
  /** The code that runs in browsers, by the name that a live block gives. */
  modules: Record<string, LiveModule>;
  /** The site's own theme components, which are all in the module named `theme`. */
  overrides: string[];
  mermaidUrl?: string;
  serverFiles: string[];
  /** The blobs of the search index. */
  search: string[];
  /** `sightingsHash` of all this, which a new process then need not work out. */
  sightings?: string;
}
