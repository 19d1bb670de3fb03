import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Place } from '../../access/place';
import { staticPlace } from '../../access/place';
import type { Evidence, StoredFile } from '../../model/manifest';
import { routeKeyOfHref } from '../../model/urls';
import { findFiles, posixRelative } from '../../site/files';
import type { Site } from '../../site/load-site';
import { blobPath } from '../../store/open';
import { fileStamp } from '../../util/file-stamp';
import { BuildCache } from '../cache';
import { writeBlob } from '../store-writer';
import { FilePlaces } from './file-places';
import { type RecordedUse, resolveReaders } from './file-readers';

type BlobRef = Pick<StoredFile, 'blob' | 'size' | 'madeFrom'>;

export interface TableEntry extends BlobRef, Pick<StoredFile, 'place' | 'writtenBy'> {
  url: string;
  /** Set for a static file. */
  path?: string;
  uses: RecordedUse[];
}

const NEVER_SERVED = ['**/.DS_Store', '**/.env', '**/.env.*', '**/.gitkeep'];
/** The source of a page has its restricted blocks in it. */
const CONTENT_SOURCE = /\.mdx?$|(^|\/)_category_\.\w+$/i;

/** The files that a site serves, each with those who may read it. */
export class FileTable {
  readonly places: FilePlaces;
  readonly #files = new Map<string, TableEntry>();
  readonly #site: Site;
  readonly #store: string;
  readonly #cache: BuildCache<BlobRef>;

  constructor(site: Site, store: string) {
    this.places = new FilePlaces(site);
    this.#site = site;
    this.#store = store;
    this.#cache = new BuildCache(store, 'files');
    for (const folder of site.config.staticDirectories.map((name) => resolve(site.folder, name))) {
      for (const name of findFiles(folder, ['**/*'], NEVER_SERVED, true)) {
        const [url, path] = [site.settings.baseUrl + name.normalize('NFC'), join(folder, name)];
        // A static folder may be, hold or link to a folder of the docs.
        const isContent = this.places.inContent(path) !== undefined;
        if (this.#files.has(url) || (isContent && CONTENT_SOURCE.test(name))) continue;
        const madeFrom = isContent ? [posixRelative(site.folder, path)] : undefined;
        this.#files.set(url, { ...this.#storeFile(path), url, path, madeFrom, place: staticPlace(name), uses: [] });
      }
    }
  }

  #storeFile(path: string): BlobRef {
    const key = `${path} ${fileStamp(path)}`;
    return (
      this.#cache.get(key, ({ blob }) => existsSync(blobPath(this.#store, blob))) ??
      this.#cache.set(key, this.#storeContent(readFileSync(path)))
    );
  }

  #storeContent(content: string | Uint8Array): BlobRef {
    return { blob: writeBlob(this.#store, content), size: Buffer.byteLength(content) };
  }

  /** Also looks under the site's base URL, because every locale serves the same static files under its own. */
  find(url: string): TableEntry | undefined {
    const { localeSites, settings } = this.#site;
    const base = localeSites.findLast(({ baseUrl }) => url.startsWith(baseUrl))?.baseUrl;
    const paths = [url, ...(base ? [settings.baseUrl + url.slice(base.length)] : [])];
    for (const path of paths) {
      const file = this.#files.get(path) ?? this.#files.get(`${path.replace(/\/$/, '')}/index.html`);
      if (file) return file;
    }
    return undefined;
  }

  /** Adds a file that nobody may read until a use of it is recorded. */
  add(url: string, from: { path: string } | { text: string } | BlobRef): void {
    if (this.#files.has(url)) return;
    const copied =
      'path' in from
        ? { ...this.#storeFile(from.path), madeFrom: [posixRelative(this.#site.folder, from.path)] }
        : from;
    this.#files.set(url, { ...('text' in copied ? this.#storeContent(copied.text) : copied), url, uses: [] });
  }

  /** Adds a file that a plugin wrote. No page's use of it counts, since its readers are decided by `writtenBy`. */
  addPluginFile(url: string, path: string, writtenBy: Place, place: Place): void {
    if (!this.#files.has(url))
      this.#files.set(url, { ...this.#storeContent(readFileSync(path)), url, place, writtenBy, uses: [] });
  }

  /** Keeps a file's content in the store without serving it, and returns its blob. */
  keep(path: string): string {
    return this.#storeFile(path).blob;
  }

  /**
   * Records one use of a file, which lets that page's readers read it. Pass `undefined` for a draft or an unserved
   * page: the file stops following its own place's rules, and gains no readers.
   */
  recordUse(url: string, by: RecordedUse['by'], evidence: Evidence = 'certain'): void {
    this.find(url)?.uses.push({ by, evidence });
  }

  makePublic(href: string | undefined): void {
    if (href) this.recordUse(routeKeyOfHref(href), 'open');
  }

  get staticFiles(): TableEntry[] {
    return [...this.#files.values()].filter(({ place, writtenBy }) => place && !writtenBy);
  }

  /** The URLs of the static files that no served page is known to use. */
  get unusedUrls(): string[] {
    return this.staticFiles
      .filter(({ uses }) => uses.every(({ by, evidence }) => by && evidence === 'guess'))
      .map(({ url }) => url);
  }

  has(url: string): boolean {
    return this.find(url) !== undefined;
  }

  finish(): Record<string, StoredFile> {
    this.#cache.save();
    const files = [...this.#files.values()].map(
      ({ url, path: _path, uses, ...file }) =>
        [url, { ...file, ...resolveReaders(file.writtenBy ? [] : uses, file.place !== undefined) }] as const,
    );
    return Object.fromEntries(files.filter(([, { readers }]) => readers.length > 0));
  }
}
