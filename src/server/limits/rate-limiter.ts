import { LRUCache } from "lru-cache";
import type { Viewer } from "../../domain/viewer.js";
import { TooManyRequests } from "../http/http-refusal.js";

/** A token bucket for each actor of each workspace, which holds a second's worth of requests and refills evenly. */
export class RateLimiter {
  readonly #perSecond: number;
  readonly #buckets = new LRUCache<string, { left: number; at: number }>({ max: 50_000 });

  constructor(perSecond: number) {
    this.#perSecond = perSecond;
  }

  /** Counts one request, or refuses it. */
  charge({ workspace, actor }: Viewer): void {
    const key = `${workspace}\n${actor}`;
    const now = performance.now();
    let bucket = this.#buckets.get(key);
    if (!bucket) {
      bucket = { left: this.#perSecond, at: now };
      this.#buckets.set(key, bucket);
    }
    bucket.left = Math.min(this.#perSecond, bucket.left + ((now - bucket.at) / 1000) * this.#perSecond);
    bucket.at = now;
    if (bucket.left < 1) throw new TooManyRequests(`requests are over the limit of ${this.#perSecond} a second`);
    bucket.left--;
  }
}
