import { LRUCache } from "lru-cache";

export interface Sized<Value> {
  readonly value: Value;
  readonly bytes: number;
}

const BYTES_PER_ENTRY = 512;

/** A cache, bounded in bytes, of things that never change. Callers that miss together share one load. */
export class SharedCache {
  readonly counts = { hits: 0, misses: 0 };
  readonly #entries: LRUCache<string, Sized<unknown>>;
  readonly #loading = new Map<string, Promise<unknown>>();

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({
      maxSize: Math.max(1, maxBytes),
      sizeCalculation: ({ bytes }) => bytes + BYTES_PER_ENTRY,
    });
  }

  get bytes(): number {
    return this.#entries.calculatedSize;
  }

  /** A load that fails is not remembered. */
  get<Value>(key: string, load: () => Promise<Sized<Value>>): Value | Promise<Value> {
    const entry = this.#entries.get(key);
    this.counts[entry ? "hits" : "misses"]++;
    if (entry) return entry.value as Value;
    let loading = this.#loading.get(key);
    if (!loading) {
      loading = load()
        .then((loaded) => this.set(key, loaded))
        .finally(() => this.#loading.delete(key));
      this.#loading.set(key, loading);
    }
    return loading as Promise<Value>;
  }

  /** Only what is at hand, for things that no caller waits for. */
  peek<Value>(key: string): Value | undefined {
    return this.#entries.get(key)?.value as Value | undefined;
  }

  set<Value>(key: string, entry: Sized<Value>): Value {
    this.#entries.set(key, entry);
    return entry.value;
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }
}
