import { lazy } from '../util/lazy';

/** A read-only map that holds a small seed for each key, such as a page's number, and makes the value when asked. */
export class LazyMap<Seed, Value> {
  readonly #seeds: () => ReadonlyMap<string, Seed>;
  readonly #valueOf: (seed: Seed) => Value;

  constructor(listSeeds: () => ReadonlyMap<string, Seed>, toValue: (seed: Seed) => Value) {
    this.#seeds = lazy(listSeeds);
    this.#valueOf = toValue;
  }

  get(key: string): Value | undefined {
    const seed = this.#seeds().get(key);
    return seed === undefined ? undefined : this.#valueOf(seed);
  }

  has(key: string): boolean {
    return this.#seeds().has(key);
  }

  keys(): Iterable<string> {
    return this.#seeds().keys();
  }

  values(): Value[] {
    return Array.from(this.#seeds().values(), (seed) => this.#valueOf(seed));
  }
}
