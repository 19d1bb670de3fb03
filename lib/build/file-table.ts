import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { staticPlace } from '../access/place';
import { findFiles } from '../site/files';
import type { Site } from '../site/load-site';
import { routeKeyOfHref } from '../site/urls';
import type { FileUse, StoredFile } from '../store/manifest';
import { blobPath } from '../store/open';
import { BuildCache, stampOf } from './cache';
import { writeBlob } from './store-writer';

type Content = Pick<StoredFile, 'blob' | 'size'>;

const NEVER_SERVED = ['**/.DS_Store', '**/.env', '**/.env.*', '**/.gitkeep'];

/** The files that a site serves, each with those who may read it. */
export class FileTable {
  readonly #files = new Map<string, StoredFile>();
  readonly #site: Site;
  readonly #store: string;
  readonly #cache: BuildCache<Content>;

  constructor(site: Site, store: string) {
    this.#site = site;
    this.#store = store;
    this.#cache = new BuildCache(store, 'files');
    for (const folder of site.config.staticDirectories.map((name) => resolve(site.folder, name))) {
      for (const name of findFiles(folder, ['**/*'], NEVER_SERVED, true)) {
        const url = site.settings.baseUrl + name.normalize('NFC');
        if (!this.#files.has(url))
          this.#files.set(url, { ...this.#copy(join(folder, name)), place: staticPlace(name), readers: 'place' });
      }
    }
  }

  #copy(path: string): Content {
    const key = `${path} ${stampOf(path)}`;
    return (
      this.#cache.get(key, ({ blob }) => existsSync(blobPath(this.#store, blob))) ??
      this.#cache.set(key, this.#keep(readFileSync(path)))
    );
  }

  #keep(content: string | Uint8Array): Content {
    return { blob: writeBlob(this.#store, content), size: Buffer.byteLength(content) };
  }

  /** Each language has the static files under its own base URL too. */
  #find(url: string): StoredFile | undefined {
    const { editions, settings } = this.#site;
    const base = editions.findLast(({ baseUrl }) => url.startsWith(baseUrl))?.baseUrl;
    const paths = [url, ...(base ? [settings.baseUrl + url.slice(base.length)] : [])];
    for (const path of paths) {
      const file = this.#files.get(path) ?? this.#files.get(`${path.replace(/\/$/, '')}/index.html`);
      if (file) return file;
    }
    return undefined;
  }

  /** Adds a file that nobody may read until a use of it is recorded. */
  add(url: string, from: { path: string } | { text: string } | Content): void {
    if (this.#files.has(url)) return;
    const copied = 'path' in from ? this.#copy(from.path) : from;
    this.#files.set(url, { ...('text' in copied ? this.#keep(copied.text) : copied), readers: [] });
  }

  /** Records who reads a file through one use of it. A draft's use is `undefined`: it shuts the file, and opens it to nobody. */
  use(url: string, by: FileUse | 'open' | 'site' | undefined): void {
    const file = this.#find(url);
    if (!file || file.readers === 'open' || (file.readers === 'site' && by !== 'open')) return;
    if (typeof by === 'string') file.readers = by;
    else {
      if (!Array.isArray(file.readers)) file.readers = [];
      if (by) file.readers.push(by);
    }
  }

  open(href: string | undefined): void {
    if (href) this.use(routeKeyOfHref(href), 'open');
  }

  /** The addresses of the static files of which no use is known. */
  get unused(): string[] {
    return [...this.#files].flatMap(([url, { readers }]) => (readers === 'place' ? [url] : []));
  }

  has(url: string): boolean {
    return this.#find(url) !== undefined;
  }

  finish(): Record<string, StoredFile> {
    this.#cache.save();
    return Object.fromEntries([...this.#files].filter(([, { readers }]) => readers.length > 0));
  }
}
