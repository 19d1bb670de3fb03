import { readFileSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { shortHash } from '../hash';
import { posixRelative } from '../site/files';
import { encodePath, routeKeyOfHref } from '../site/urls';

export interface AssetOptions {
  siteFolder: string;
  staticFolders: string[];
  baseUrl: string;
}

/** The decoded address of a file that the store keeps under a hash. */
export function storedFilePath(baseUrl: string, hash: string, name: string): string {
  return `${baseUrl}api/files/${hash}/${name.normalize('NFC')}`;
}

/** Gives files their addresses, and remembers which file each one means. */
export class Assets {
  readonly #options: AssetOptions;
  readonly #urls = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  constructor(options: AssetOptions) {
    this.#options = options;
  }

  /** A file in `static/` keeps its one address, so that every use of it counts towards who may read it. */
  urlOf = (path: string): string => {
    const known = this.#urls.get(path);
    if (known) return known;
    const { siteFolder, staticFolders, baseUrl } = this.#options;
    const inStatic = staticFolders.find((folder) => path.startsWith(folder + sep));
    const url = inStatic
      ? baseUrl + posixRelative(inStatic, path).normalize('NFC')
      : storedFilePath(baseUrl, shortHash(posixRelative(siteFolder, path), readFileSync(path)), basename(path));
    if (!inStatic) this.#paths.set(url, path);
    this.#urls.set(path, encodePath(url));
    return encodePath(url);
  };

  /** The file outside `static/` that an address means. */
  pathOf(href: string): string | undefined {
    return this.#paths.get(routeKeyOfHref(href));
  }
}
