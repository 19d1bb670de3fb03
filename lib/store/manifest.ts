import type { Gate } from '../access/block';
import type { Place } from '../access/place';
import type { FileRestriction } from '../access/policy';
import type { Routing } from '../routing/app-routes';
import type { DocsInstance, Page, SiteSettings } from '../site/model';

export interface StoredPage extends Page {
  /** The hash under which the store keeps the compiled body. */
  body: string;
  /** The hash of the source below the front matter, by which a moved page is known again. */
  fingerprint: string;
  /** The roles that its `<Restricted>` blocks name. */
  blockRoles: string[];
}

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
  /** `open` is for everyone, `place` follows the file's own place, and a list follows those who use the file. */
  readers: 'open' | 'place' | FileUse[];
}

/** Everything about one build of a site but the bodies of its pages and files. */
export interface Manifest {
  id: string;
  site: SiteSettings;
  routing: Routing;
  restrictions: FileRestriction[];
  pages: StoredPage[];
  instances: DocsInstance[];
  /** By decoded path, base URL included. */
  files: Record<string, StoredFile>;
  /** From a decoded path with no last slash to an address. */
  redirects: Record<string, string>;
  /** The addresses of the site's own stylesheets. */
  stylesheets: string[];
}
