import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomic } from '../util/atomic-write';
import { fileStamp } from '../util/file-stamp';

export type FileStamps = Record<string, string>;

export function fileStamps(paths: Iterable<string>): FileStamps {
  return Object.fromEntries([...paths].map((path) => [path, fileStamp(path)]));
}

export function areStampsCurrent(stamps: FileStamps, stampNow: (path: string) => string = fileStamp): boolean {
  return Object.entries(stamps).every(([path, stamp]) => stampNow(path) === stamp);
}

/** Results of the last build by key. Saving keeps only those that this build used. */
export class BuildCache<T> {
  readonly #path: string;
  readonly #old: Record<string, T>;
  readonly #used: Record<string, T> = {};
  #changed = false;

  constructor(store: string, name: string) {
    this.#path = join(store, 'cache', `${name}.json`);
    try {
      this.#old = existsSync(this.#path) ? JSON.parse(readFileSync(this.#path, 'utf8')) : {};
    } catch {
      this.#old = {};
    }
  }

  get(key: string, isCurrent: (value: T) => boolean): T | undefined {
    const value = this.#used[key] ?? this.#old[key];
    if (value === undefined || !isCurrent(value)) return undefined;
    this.#used[key] = value;
    return value;
  }

  set(key: string, value: T): T {
    this.#changed = true;
    this.#used[key] = value;
    return value;
  }

  save(): void {
    if (this.#changed) writeFileAtomic(this.#path, JSON.stringify(this.#used));
  }
}
