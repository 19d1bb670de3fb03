import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from './store-writer';

/** Changes when a file does, appears or goes. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

export type Stamps = Record<string, string>;

export function stampsOf(paths: Iterable<string>): Stamps {
  return Object.fromEntries([...paths].map((path) => [path, stampOf(path)]));
}

export function areCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([path, stamp]) => stampOf(path) === stamp);
}

/** What this process saved last, which `carrel dev` need not parse again on each edit. */
const saved = new Map<string, { stamp: string; entries: object }>();

function readCache(path: string): object {
  const known = saved.get(path);
  if (known?.stamp === stampOf(path)) return known.entries;
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return {};
  }
}

/** Results of the last build by key. Saving keeps only those that this build used. */
export class BuildCache<T> {
  readonly #path: string;
  readonly #old: Record<string, T>;
  readonly #used: Record<string, T> = {};
  #changed = false;

  constructor(store: string, name: string) {
    this.#path = join(store, 'cache', `${name}.json`);
    this.#old = readCache(this.#path) as Record<string, T>;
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
    if (!this.#changed) return;
    writeWhole(this.#path, JSON.stringify(this.#used));
    saved.set(this.#path, { stamp: stampOf(this.#path), entries: this.#used });
  }
}
