import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { folderPath, type Place, staticPlace } from '../../access/place';
import { isInFolder, posixRelative } from '../../site/files';
import type { Site } from '../../site/load-site';

/** Each folder is resolved once, because resolving a whole path for each page is slow. */
function placesByRealPath({ pages, unserved }: Site): Map<string, Place> {
  const realFolders = new Map<string, string>();
  const places = new Map<string, Place>();
  for (const { page, source } of [...pages, ...unserved]) {
    for (const path of [source.path, source.original ?? ''].filter(existsSync)) {
      const folder = realFolders.get(dirname(path)) ?? realpathSync(dirname(path));
      realFolders.set(dirname(path), folder);
      places.set(lstatSync(path).isSymbolicLink() ? realpathSync(path) : join(folder, basename(path)), page.place);
    }
  }
  return places;
}

/** Tells which place's rules a file of the site lies under. Links are followed, so a file has one answer. */
export class FilePlaces {
  readonly #site: Site;
  readonly #content: { root: string; path: Place }[];
  readonly #static: string[];
  #pages?: Map<string, Place>;

  constructor(site: Site) {
    this.#site = site;
    this.#content = site.contentRoots
      .map(({ root, path }) => ({ root: realpathSync(root), path }))
      .sort((a, b) => b.root.length - a.root.length);
    this.#static = site.config.staticDirectories
      .map((name) => resolve(site.folder, name))
      .filter(existsSync)
      .map((folder) => realpathSync(folder));
  }

  get folders(): string[] {
    return [...this.#content.map(({ root }) => root), ...this.#static].sort();
  }

  /** The place of a page, or of the folder that any other file lies in, if that is among the docs, posts or pages. */
  inContent(file: string): Place | undefined {
    const path = existsSync(file) ? realpathSync(file) : file;
    const found = this.#content.find(({ root }) => isInFolder(path, root));
    if (!found) return undefined;
    // Where the docs are the whole site folder, the static files are still no part of them.
    if (
      found.root === realpathSync(this.#site.folder) &&
      this.#static.some((root) => root !== found.root && isInFolder(path, root))
    )
      return undefined;
    this.#pages ??= placesByRealPath(this.#site);
    return (
      this.#pages.get(path) ??
      this.#site.nameOf(folderPath(`${found.path}/${posixRelative(found.root, dirname(path))}`))
    );
  }

  placeOf(file: string): Place | undefined {
    const path = existsSync(file) ? realpathSync(file) : file;
    const root = this.#static.find((folder) => isInFolder(path, folder));
    return this.inContent(path) ?? (root && staticPlace(posixRelative(root, path)));
  }
}
